/** What an imported cell is to the solver. */
import { toBuckets } from '../math/lists';
import { nodesOf, type Cells } from '../mesh/mesh';
import { SHAPE, SHAPES } from '../mesh/shapes';

/** VTK's pixels and voxels are quadrilaterals and bricks with their corners in another order. */
export function plainCell(shape: number, nodes: Int32Array): { shape: number; nodes: Int32Array } {
  if (shape !== SHAPE.pixel4 && shape !== SHAPE.voxel8) return { shape, nodes };
  return {
    shape: shape === SHAPE.pixel4 ? SHAPE.quad4 : SHAPE.hex8,
    nodes: nodes.map((_, corner) => nodes[corner & 2 ? corner ^ 1 : corner]),
  };
}

/** Gmsh and VTK have no cohesive type: there it is a quadrilateral, a wedge or a brick of no thickness. */
export function isCohesive(coordinates: Float64Array, shape: number, nodes: Int32Array, tolerance: number): boolean {
  if (shape !== SHAPE.quad4 && shape !== SHAPE.wedge6 && shape !== SHAPE.hex8)
    return shape === SHAPE.cohesive4 || shape === SHAPE.cohesive6 || shape === SHAPE.cohesive8;
  const coincide = (a: number, b: number): boolean => {
    for (let axis = 0; axis < 3; axis++)
      if (Math.abs(coordinates[3 * nodes[a] + axis] - coordinates[3 * nodes[b] + axis]) > tolerance) return false;
    return true;
  };
  const half = nodes.length / 2;
  if (shape !== SHAPE.quad4)
    return coincide(0, half) && coincide(1, half + 1) && coincide(2, half + 2) && coincide(half - 1, 2 * half - 1);
  return (coincide(0, 3) && coincide(1, 2)) || (coincide(0, 1) && coincide(2, 3));
}

/** The cells of a dimension that have the nodes of an earlier one, each with that one. */
export function findRepeats(cells: Cells, dimension: number, nodeCount: number): Map<number, number> {
  const { shapes, start, nodes } = cells;
  const hashes = new Int32Array(shapes.length);
  for (let cell = 0; cell < shapes.length; cell++)
    for (let at = start[cell]; at < start[cell + 1]; at++)
      hashes[cell] += Math.imul(nodes[at] ^ (nodes[at] >>> 7), 0x9e3779b1) >>> 5;
  const { start: first, items } = toBuckets(nodeCount, (add) =>
    shapes.forEach(
      (shape, cell) => SHAPES[shape].dimension === dimension && add((hashes[cell] >>> 0) % nodeCount, cell),
    ),
  );
  const sorted = (cell: number): string => nodesOf(cells, cell).slice().sort().join();
  const repeats = new Map<number, number>();
  for (let bucket = 0; bucket < nodeCount; bucket++) {
    for (let at = first[bucket] + 1; at < first[bucket + 1]; at++) {
      const cell = items[at];
      for (let other = first[bucket]; other < at && !repeats.has(cell); other++)
        if (hashes[items[other]] === hashes[cell] && sorted(items[other]) === sorted(cell))
          repeats.set(cell, items[other]);
    }
  }
  return repeats;
}
