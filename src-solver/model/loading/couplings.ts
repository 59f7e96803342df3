/** Joins meshes that do not match: by the project's ties, and by the seams that a method brings. */
import { eliminate, FITNESS } from '../../fem/constraints/elimination';
import { tieByMortar } from '../../fem/constraints/mortar';
import { pairFaces, tieNodes, type Seam } from '../../fem/constraints/seams';
import { Ties } from '../../fem/constraints/ties';
import { placeCells, type PlacedCell } from '../../fem/elements/placed-cell';
import { boundaryFaces } from '../../mesh/faces';
import { faceTest, resolveTarget, toleranceOf, type Warn } from '../../mesh/groups';
import { interfaceSides } from '../../mesh/interfaces/splitting';
import { nodesOf, type Mesh } from '../../mesh/mesh';
import { briefPoint, refuse, type KeyPath } from '../../schema/errors';
import type { Target } from '../../schema/sections/selection';
import type { ProjectCore } from '../project-core';
import { planLoading } from './loading';

function facesOn(mesh: Mesh, target: Target, { groups }: ProjectCore, path: KeyPath, warn: Warn): number[] {
  resolveTarget(mesh, target, 'nodes', path, warn);
  const holds = faceTest(mesh, target, groups);
  const isOnInterface = interfaceSides(mesh);
  const faces = boundaryFaces(mesh.elements);
  const chosen = [...faces.shapes.keys()].filter((face) => {
    const nodes = nodesOf(faces, face);
    return holds(nodes) && !isOnInterface(nodes);
  });
  return chosen.length > 0
    ? chosen
    : refuse(path, 'a tie needs a surface, and this holds no whole edge or face of one', 'Select more of it');
}

/** A corner of the leading faces that lies inside a following face, where the two can gape or overlap. */
function unmatchedCorner(
  following: PlacedCell[],
  leading: PlacedCell[],
  seam: Seam,
  tolerance: number,
): number[] | undefined {
  const covered = new Set(seam.faces);
  for (const { face, opposite } of pairFaces(
    leading.filter(({ nodes }) => covered.has(nodes)),
    following,
  )) {
    const own = opposite.flatMap(({ corners }) => corners);
    const stray = face.corners.find(
      (corner) => !own.some((other) => corner.every((value, axis) => Math.abs(value - other[axis]) <= tolerance)),
    );
    if (stray) return stray;
  }
  return undefined;
}

function seamOfFile({ start, unknowns, coefficients, yields, faces }: NonNullable<Mesh['joins']>): Seam {
  const equations = Array.from(yields, (doesYield, row) => ({
    terms: new Map(
      Array.from(unknowns.subarray(start[row], start[row + 1]), (unknown, at) => [
        unknown,
        coefficients[start[row] + at],
      ]),
    ),
    dependent: unknowns[start[row]],
    yields: doesYield === 1,
  }));
  return { equations, faces: Array.from(faces.shapes, (_, face) => nodesOf(faces, face)) };
}

export function seamsOf(project: ProjectCore, mesh: Mesh, block: number, warn: Warn): Seam[] {
  if (mesh.joins) return [seamOfFile(mesh.joins)];
  return (project.ties ?? []).map((tie, index) => {
    const path = ['ties', index];
    if (block !== mesh.dimension) refuse(path, 'this method cannot tie meshes', 'Use finite-elements');
    const [on, to] = (['on', 'to'] as const).map((side) => facesOn(mesh, tie[side], project, [...path, side], warn));
    const taken = new Set(on);
    if (to.some((face) => taken.has(face)))
      refuse([...path, 'to'], 'holds faces that "on" holds too', 'Name a group of the mesh for each side');
    const [own, others] = [on, to].map((faces) => placeCells(mesh, boundaryFaces(mesh.elements), faces));
    const seam = (tie.type === 'mortar' ? tieByMortar : tieNodes)(pairFaces(own, others, tie.gap), block);
    if (seam.equations.length === 0)
      refuse(path, 'the two surfaces do not face each other anywhere', 'Check the groups, or widen the gap');
    const stray = tie.type === 'mortar' ? undefined : unmatchedCorner(own, others, seam, toleranceOf(mesh));
    if (stray) {
      const problem = `"on" has no node at the corner ${briefPoint(stray.slice(0, block))} of "to", so stresses near the tie will be uneven`;
      warn({ path, problem, remedy: 'Use mortar, or let the finer side follow' });
    }
    return seam;
  });
}

/** Adds the seams to the ties of the platens. Supports and platens come before a seam (Eckardt 5.31). */
export function sew(project: ProjectCore, mesh: Mesh, block: number, ties: Ties, seams: Seam[]): Ties {
  const equations = seams.flatMap((seam) => seam.equations);
  if (equations.length === 0) return ties;
  const { stages, patterns } = planLoading(project, mesh, block, () => {}, ties);
  const fitness = new Float64Array(stages[0].fixed.length).map((_, unknown) => {
    const fixedIn = stages.reduce((count, { fixed }) => count + fixed[unknown], 0);
    return fixedIn === 0 ? FITNESS.free : fixedIn === stages.length ? FITNESS.held : FITNESS.inUse;
  });
  for (const { forces } of patterns)
    for (const unknown of forces.keys()) fitness[unknown] = Math.min(fitness[unknown], FITNESS.inUse);
  const faces = seams.flatMap((seam) => seam.faces);
  return new Ties(ties.mesh, eliminate(equations, ties.list, fitness), ties.platens, faces);
}
