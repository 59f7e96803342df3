/** Ties that make a field repeat across a mesh that fills a box, with one unknown at each node. */
import type { Tie } from '../../../fem/constraints/ties';
import { referenceElement } from '../../../fem/elements/reference-elements';
import { invert } from '../../../math/dense';
import { boundaryFaces } from '../../../mesh/faces';
import { toleranceOf } from '../../../mesh/groups';
import { boundsOfNodes, nodeCount, nodesOf, positionOf, type Cells, type Mesh } from '../../../mesh/mesh';
import { SHAPES } from '../../../mesh/shapes';
import { briefPoint, refuse } from '../../../schema/errors';

const INSIDE = 1e-6;
const NEWTON_STEPS = 8;

/** A face of the mesh in a side of the box. */
export interface SideFace {
  face: number;
  axis: number;
  isFar: boolean;
}

/** The shape functions of a face at a point of its plane, or undefined if the point is outside it. */
function weightsIn(mesh: Mesh, faces: Cells, { face, axis }: SideFace, point: number[]): Float64Array | undefined {
  const nodes = nodesOf(faces, face);
  const reference = referenceElement(faces.shapes[face]);
  const axes = [0, 1, 2].slice(0, mesh.dimension).filter((other) => other !== axis);
  const along = (factors: Float64Array, stride: number, offset: number, of: number): number =>
    nodes.reduce((sum, node, a) => sum + factors[stride * a + offset] * mesh.coordinates[3 * node + of], 0);
  let local = axes.map(() => 0.2);
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const values = reference.valuesAt(local);
    const slopes = reference.derivativesAt(local);
    const inverse = invert(
      axes.flatMap((of) => axes.map((_, by) => along(slopes, axes.length, by, of))),
      axes.length,
    );
    if (!inverse) return undefined;
    const gaps = axes.map((of) => point[of] - along(values, 1, 0, of));
    local = local.map((value, i) => gaps.reduce((sum, gap, j) => sum + inverse[axes.length * i + j] * gap, value));
  }
  const isInside =
    SHAPES[faces.shapes[face]].corners === 3
      ? Math.min(local[0], local[1], 1 - local[0] - local[1]) >= -INSIDE
      : local.every((value) => Math.abs(value) <= 1 + INSIDE);
  return isInside ? reference.valuesAt(local) : undefined;
}

export interface Periodicity {
  /** Each node of a far side follows the node that it faces, or else the face. */
  ties: Tie[];
  faces: Cells;
  sides: SideFace[];
  /** Whether every tie is between two nodes. */
  isMatching: boolean;
}

export function tiePeriodically(mesh: Mesh): Periodicity {
  const { coordinates, dimension } = mesh;
  const { min, max } = boundsOfNodes(coordinates);
  const tolerance = toleranceOf(mesh);
  const faces = boundaryFaces(mesh.elements);
  const axes = [0, 1, 2].slice(0, dimension);
  const isAt = (node: number, axis: number, end: number[]): boolean =>
    Math.abs(coordinates[3 * node + axis] - end[axis]) <= tolerance;
  const sides = [...faces.shapes.keys()].flatMap((face) =>
    axes.flatMap((axis) =>
      [min, max].flatMap((end) =>
        nodesOf(faces, face).every((node) => isAt(node, axis, end)) ? { face, axis, isFar: end === max } : [],
      ),
    ),
  );
  const near = sides
    .filter(({ isFar }) => !isFar)
    .map((side) => ({
      side,
      ...boundsOfNodes(
        [...nodesOf(faces, side.face)].flatMap((node) => [...coordinates.subarray(3 * node, 3 * node + 3)]),
      ),
    }));
  const isSlave = (node: number): boolean => axes.some((axis) => isAt(node, axis, max));

  const facing = (node: number): [number, number][] => {
    const image = axes.map((axis) => (isAt(node, axis, max) ? min[axis] : coordinates[3 * node + axis]));
    for (const { side, min: low, max: high } of near) {
      if (axes.some((axis) => image[axis] < low[axis] - tolerance || image[axis] > high[axis] + tolerance)) continue;
      const nodes = [...nodesOf(faces, side.face)];
      const twin = nodes.find((other) =>
        axes.every((axis) => Math.abs(coordinates[3 * other + axis] - image[axis]) <= tolerance),
      );
      if (twin !== undefined) return [[twin, 1]];
      const weights = weightsIn(mesh, faces, side, image);
      if (weights)
        return nodes
          .map((other, a): [number, number] => [other, weights[a]])
          .filter(([, weight]) => Math.abs(weight) > INSIDE);
    }
    return refuse(
      ['geometry'],
      `the node at ${briefPoint(positionOf(mesh, node))} has no material opposite it`,
      'Use a box or a rectangle, and keep holes clear of its sides',
    );
  };
  // A node that it follows may lie on another far side, and is then nearer to the origin's corner.
  const expand = (node: number, weight: number): [number, number][] =>
    isSlave(node) ? facing(node).flatMap(([other, fraction]) => expand(other, weight * fraction)) : [[node, weight]];

  const ties: Tie[] = [];
  for (let slave = 0; slave < nodeCount(mesh); slave++) {
    if (!isSlave(slave)) continue;
    const terms = expand(slave, 1);
    const total = terms.reduce((sum, [, weight]) => sum + weight, 0);
    ties.push({ slave, masters: terms.map(([master]) => master), weights: terms.map(([, weight]) => weight / total) });
  }
  const farCount = sides.length - near.length;
  return {
    ties,
    faces,
    sides,
    isMatching: farCount === near.length && ties.every(({ masters }) => masters.length === 1),
  };
}
