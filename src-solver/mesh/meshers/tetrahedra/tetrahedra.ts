/** Meshes of tetrahedra: their measures, their order in memory, and the Delaunay mesh of a set of points. */
import { range } from '../../../math/vectors';
import { boundsOfNodes, type Cells } from '../../mesh';
import { SHAPE } from '../../shapes';
import { Delaunay, FAR_VERTICES } from './delaunay';

/** The first three start at corner 0. */
export const EDGES = [
  [0, 1],
  [0, 2],
  [0, 3],
  [1, 2],
  [1, 3],
  [2, 3],
] as const;

export function tetrahedralCells(nodes: Int32Array): Cells {
  const count = nodes.length / 4;
  return { shapes: new Uint8Array(count).fill(SHAPE.tet4), start: range(count + 1).map((cell) => 4 * cell), nodes };
}

/** Signed, of the points with these indices. */
export function volumeBetween(xyz: ArrayLike<number>, a: number, b: number, c: number, d: number): number {
  let volume = 0;
  for (let i = 0, j = 1, k = 2; i < 3; i++, j = k, k = (k + 1) % 3) {
    const across =
      (xyz[3 * c + j] - xyz[3 * a + j]) * (xyz[3 * d + k] - xyz[3 * a + k]) -
      (xyz[3 * c + k] - xyz[3 * a + k]) * (xyz[3 * d + j] - xyz[3 * a + j]);
    volume += (xyz[3 * b + i] - xyz[3 * a + i]) * across;
  }
  return volume / 6;
}

export function volumeOfTetrahedron(xyz: ArrayLike<number>, corners: Int32Array, tetrahedron: number): number {
  const at = 4 * tetrahedron;
  return volumeBetween(xyz, corners[at], corners[at + 1], corners[at + 2], corners[at + 3]);
}

export function distanceBetween(xyz: ArrayLike<number>, a: number, b: number): number {
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) squared += (xyz[3 * b + axis] - xyz[3 * a + axis]) ** 2;
  return Math.sqrt(squared);
}

const CURVE_BITS = 9;
const ITEM_RANGE = 2 ** 26;

/** The indices of points along a Z-shaped curve through space. */
export function alongSpaceCurve(xyz: Float64Array): Int32Array {
  const { min, max } = boundsOfNodes(xyz);
  const cells = (2 ** CURVE_BITS - 1) / (Math.max(...max.map((high, axis) => high - min[axis])) || 1);
  const keys = new Float64Array(xyz.length / 3).map((_, point) => {
    let code = 0;
    for (let axis = 0; axis < 3; axis++) {
      const cell = Math.floor((xyz[3 * point + axis] - min[axis]) * cells);
      for (let bit = 0; bit < CURVE_BITS; bit++) code |= ((cell >> bit) & 1) << (3 * bit + axis);
    }
    return code * ITEM_RANGE + point;
  });
  return new Int32Array(keys.sort().map((key) => key % ITEM_RANGE));
}

/** Inserts points in rounds that grow eightfold, each along the curve, which keeps both walks and cavities short. Returns their vertices. */
export function insertAll(delaunay: Delaunay, xyz: Float64Array, weights?: Float64Array): Int32Array {
  const order = alongSpaceCurve(xyz);
  const vertices = new Int32Array(order.length).fill(-1);
  for (const stride of [512, 64, 8, 1]) {
    for (let at = 0; at < order.length; at += stride) {
      const point = order[at];
      if (vertices[point] < 0)
        vertices[point] = delaunay.insert(xyz.subarray(3 * point, 3 * point + 3), weights?.[point]);
    }
  }
  return vertices;
}

/** Fills the convex hull of the points. Weights are squared radii. */
export function delaunayCells(xyz: Float64Array, weights?: Float64Array): Cells {
  const delaunay = new Delaunay(boundsOfNodes(xyz));
  const pointOf = new Int32Array(FAR_VERTICES + xyz.length / 3);
  insertAll(delaunay, xyz, weights).forEach((vertex, point) => (pointOf[vertex] = point));
  const slots = range(delaunay.slots).filter((slot) => delaunay.isReal(slot));
  const corners = delaunay.corners.values;
  return tetrahedralCells(
    new Int32Array(4 * slots.length).map((_, at) => pointOf[corners[4 * slots[at >> 2] + (at & 3)]]),
  );
}
