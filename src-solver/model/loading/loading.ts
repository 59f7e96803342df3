/** Turns the constraints and loads of the stages into vectors. */
import { Ties } from '../../fem/constraints/ties';
import { integrateOverFace } from '../../fem/elements/surface-integrals';
import { toFlags } from '../../math/vectors';
import { boundaryFaces } from '../../mesh/faces';
import { resolveTarget, type Warn } from '../../mesh/groups';
import { interfaceSides } from '../../mesh/interfaces/splitting';
import { nodeCount, nodesOf, positionOf, type Mesh } from '../../mesh/mesh';
import { briefPoint, formatPath, refuse, type KeyPath } from '../../schema/errors';
import { AXES, type Load } from '../../schema/sections/stages';
import { thicknessOf } from '../../schema/specimen';
import type { ProjectCore } from '../project-core';

/** One component of one load: nodal forces per unit of its value. Stages that name the same load share it. */
export interface LoadPattern {
  forces: Map<number, number>;
}

export interface StagePlan {
  fixed: Uint8Array;
  /** The displacements that this stage names, by unknown. Other fixed unknowns stay where they are. */
  displacements: Map<number, number>;
  /** The values that this stage gives to load patterns, by their index. Others keep theirs. */
  loadValues: Map<number, number>;
}

export interface LoadingPlan {
  stages: StagePlan[];
  patterns: LoadPattern[];
}

/** Within a stage, what is prescribed is `base + λ × rate`: a displacement where fixed, and a force elsewhere. */
export interface Loading {
  fixed: Uint8Array;
  base: Float64Array;
  rate: Float64Array;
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
  const isChosen = toFlags(nodes, nodeCount(ties.mesh));
  const isOnInterface = interfaceSides(mesh);
  const faces = mesh.outerFaces ?? boundaryFaces(mesh.elements);
  const forces = new Map<number, number>();
  const add = (unknown: number, force: number): void =>
    ties.expand(unknown, (master, weight) => forces.set(master, (forces.get(master) ?? 0) + weight * force));
  let total = 0;
  faces.shapes.forEach((_, face) => {
    const own = nodesOf(faces, face);
    if (!own.every((node) => isChosen[node]) || isOnInterface(own)) return;
    if (ties.isSeam(own)) return;
    integrateOverFace(mesh, faces, face, (node, measure, normal) => {
      const area = measure * thicknessOf(project);
      total += area;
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

export function planLoading(
  project: ProjectCore,
  mesh: Mesh,
  block: number,
  warn: Warn,
  ties = new Ties(mesh),
): LoadingPlan {
  const patterns = new LoadPatterns((load, axis, path) =>
    nodalForces(project, mesh, block, load, axis, path, warn, ties),
  );
  let fixed = new Uint8Array(block * nodeCount(ties.mesh));
  const stages = project.stages.map((stage, stageIndex): StagePlan => {
    fixed = fixed.slice();
    const displacements = new Map<number, number>();
    const setBy = new Map<number, number>();
    stage.constraints.forEach((constraint, index) => {
      const path = ['stages', stageIndex, 'constraints', index];
      const nodes = resolveTarget(mesh, constraint.on, 'nodes', [...path, 'on'], warn);
      AXES.forEach((axis, offset) => {
        const value = constraint[axis];
        if (value === undefined) return;
        const moved = ties.withPivots(nodes, offset);
        const isMoved = toFlags(
          moved.map((node) => block * node + offset),
          fixed.length,
        );
        for (const node of moved) {
          const unknown = block * node + offset;
          const tie = ties.of(unknown);
          if (tie?.masters.every((master) => isMoved[master])) continue;
          if (tie) {
            const problem = `the node at ${briefPoint(positionOf(mesh, node))} follows a platen or a tie along ${axis}`;
            refuse(
              [...path, axis],
              problem,
              'Select all of the platen’s surface or none of it; on a tie, hold the node in every stage',
            );
          }
          const earlier = displacements.get(unknown);
          if (earlier !== undefined && value !== 'free' && earlier !== value) {
            const other = formatPath([...path.slice(0, -1), setBy.get(unknown) ?? 0]);
            const problem = `the node at ${briefPoint(positionOf(ties.mesh, node))} is moved to ${value} here, and to ${earlier} by ${other}`;
            refuse([...path, axis], problem, 'Select the two so that they share no node');
          }
          fixed[unknown] = Number(value !== 'free');
          if (typeof value === 'string') displacements.delete(unknown);
          else displacements.set(unknown, value);
          setBy.set(unknown, index);
        }
      });
    });

    const loadValues = new Map<number, number>();
    stage.loads.forEach((load, index) => {
      const path = ['stages', stageIndex, 'loads', index];
      patterns.componentsOf(load, path).forEach(({ pattern, value }) => {
        loadValues.set(pattern, (loadValues.get(pattern) ?? 0) + value);
        if (
          value !== 0 &&
          [...patterns.list[pattern].forces].every(([unknown, force]) => force === 0 || fixed[unknown])
        ) {
          warn({
            path,
            problem: 'acts only on nodes that are held in its direction, so it does nothing',
            remedy: 'Free them, or remove the load',
          });
        }
      });
    });
    return { fixed, displacements, loadValues };
  });
  return { stages, patterns: patterns.list };
}

/**
 * The loading of a stage that starts from displacements `u`, internal forces `force` and the given load values.
 * The reaction of a constraint that the stage lets go of fades out with λ.
 */
export function loadingFrom(
  plan: LoadingPlan,
  stage: number,
  u: Float64Array,
  force: Float64Array,
  loadValues: number[],
): Loading {
  const { fixed, displacements, loadValues: finalValues } = plan.stages[stage];
  const base = new Float64Array(u.length);
  const rate = new Float64Array(u.length);
  plan.patterns.forEach(({ forces }, index) => {
    for (const [unknown, fraction] of forces) {
      base[unknown] += fraction * loadValues[index];
      rate[unknown] += fraction * ((finalValues.get(index) ?? loadValues[index]) - loadValues[index]);
    }
  });
  const wasFixed = plan.stages[stage - 1]?.fixed;
  for (let unknown = 0; unknown < u.length; unknown++) {
    if (fixed[unknown]) {
      base[unknown] = u[unknown];
      rate[unknown] = (displacements.get(unknown) ?? u[unknown]) - u[unknown];
    } else if (wasFixed?.[unknown]) {
      rate[unknown] += base[unknown] - force[unknown];
      base[unknown] = force[unknown];
    }
  }
  return { fixed, base, rate };
}
