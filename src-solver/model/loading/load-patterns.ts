/** Turns loads into nodal forces. */
import type { Ties } from '../../fem/constraints/ties';
import { integrateOverFace } from '../../fem/elements/surface-integrals';
import { toFlags } from '../../math/vectors';
import { boundaryFaces } from '../../mesh/faces';
import { faceTest, resolveTarget, select, type Warn } from '../../mesh/groups';
import { interfaceSides } from '../../mesh/interfaces/splitting';
import { nodeCount, nodesOf, type Mesh } from '../../mesh/mesh';
import { refuse, type KeyPath } from '../../schema/errors';
import { AXES, type Load } from '../../schema/sections/stages';
import { thicknessOf } from '../../schema/specimen';
import { definitionOf, partsOf, type Part } from '../../schema/targets';
import type { ProjectCore } from '../project-core';
import { bodyOf, hasVolumes, volumeFractions } from './body-loads';

/** One component of one load: nodal forces per unit of its value. Stages that name the same load share it. */
export interface LoadPattern {
  forces: Map<number, number>;
}

export function nodalForces(
  project: ProjectCore,
  mesh: Mesh,
  block: number,
  load: Load,
  axis: number,
  path: KeyPath,
  warn: Warn,
  ties: Ties,
): LoadPattern {
  const selected = resolveTarget(mesh, load.on, 'nodes', [...path, 'on'], warn);
  const nodes = load.type === 'force' ? ties.withPivots(selected, axis) : selected;
  const kept = new Set(nodes);
  const isAtPivot = toFlags(
    selected.filter((node) => !kept.has(node)),
    nodeCount(mesh),
  );
  const holds = faceTest(mesh, load.on, project.groups);
  const isOnInterface = interfaceSides(mesh);
  const faces = mesh.outerFaces ?? boundaryFaces(mesh.elements);
  const forces = new Map<number, number>();
  const add = (unknown: number, force: number): void =>
    ties.expand(unknown, (master, weight) => forces.set(master, (forces.get(master) ?? 0) + weight * force));
  const body = load.type === 'pressure' || path[0] === 'monitors' ? undefined : bodyOf(project, mesh, load.on);
  if (body && load.type === 'traction') {
    const remedy = 'Select edges or faces; or use a force, which is spread through a body as its weight is';
    refuse([...path, 'on'], 'this is a body, and a traction acts on a surface', remedy);
  }
  if (body && hasVolumes(mesh)) {
    volumeFractions(project, mesh, body, axis).forEach((part, node) => part !== 0 && add(block * node + axis, part));
    return { forces };
  }
  const isLoaded = isAtPivot.slice();
  let total = 0;
  faces.shapes.forEach((_, face) => {
    const own = nodesOf(faces, face);
    if (!holds(own) || own.some((node) => isAtPivot[node]) || isOnInterface(own)) return;
    if (ties.isSeam(own)) return;
    integrateOverFace(mesh, faces, face, (node, measure, normal) => {
      const area = measure * thicknessOf(project);
      total += area;
      isLoaded[node] = 1;
      if (load.type !== 'pressure') add(block * node + axis, area);
      else for (let i = 0; i < mesh.dimension; i++) add(block * node + i, -area * normal[i]);
    });
  });
  if (total === 0 && load.type !== 'force') {
    refuse(
      [...path, 'on'],
      `${path[0] === 'monitors' ? 'it' : `a ${load.type}`} needs a surface, and this holds no whole edge or face of the boundary`,
      `Select a larger part of it, or use a ${path[0] === 'monitors' ? 'displacement' : 'force'}`,
    );
  }
  if (body && total > 0)
    refuse(
      [...path, 'on'],
      'this is a body, and this method cannot spread a force through it',
      'Select edges or faces',
    );
  const { of } = partsOf(definitionOf(load.on, project.groups));
  const isLeftOut = (part: Part): boolean => !select(mesh, part, path, () => {}).nodes.some((node) => isLoaded[node]);
  if (total > 0 && of.length > 1 && of.some(isLeftOut))
    refuse(
      [...path, 'on'],
      'some of its places are surfaces and others are not, so it cannot be spread evenly',
      'Give each its own entry',
    );
  if (total === 0) nodes.forEach((node) => add(block * node + axis, 1 / nodes.length));
  else if (load.type === 'force') forces.forEach((area, unknown) => forces.set(unknown, area / total));
  return { forces };
}

/** The patterns of a project's loads, each made when a stage first names it. */
export class LoadPatterns {
  readonly list: LoadPattern[] = [];
  private readonly indices = new Map<string, number>();

  constructor(private readonly create: (load: Load, axis: number, path: KeyPath) => LoadPattern) {}

  /** The index of the pattern, and the value, of each component that a load gives. */
  componentsOf(load: Load, path: KeyPath): { pattern: number; value: number }[] {
    const values = load.type === 'pressure' ? [load.value] : AXES.map((axis) => load[axis]);
    return values.flatMap((value, axis) => {
      if (value === undefined) return [];
      const key = JSON.stringify([load.type, load.on, axis]);
      const pattern = this.indices.get(key) ?? this.list.push(this.create(load, axis, path)) - 1;
      this.indices.set(key, pattern);
      return { pattern, value };
    });
  }
}
