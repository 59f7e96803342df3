/** What an imported cell is to the solver. */
import { SHAPE } from '../mesh/shapes';

/** VTK's pixels and voxels are quadrilaterals and bricks with their corners in another order. */
export function plainCell(shape: number, nodes: Int32Array): { shape: number; nodes: Int32Array } {
  if (shape !== SHAPE.pixel4 && shape !== SHAPE.voxel8) return { shape, nodes };
  return {
    shape: shape === SHAPE.pixel4 ? SHAPE.quad4 : SHAPE.hex8,
    nodes: nodes.map((_, corner) => nodes[corner & 2 ? corner ^ 1 : corner]),
  };
}

/** Gmsh and VTK have no cohesive type: there it is a quadrilateral with two opposite edges of no length. */
export function isCohesive(coordinates: Float64Array, shape: number, nodes: Int32Array, tolerance: number): boolean {
  if (shape !== SHAPE.quad4) return shape === SHAPE.cohesive4 || shape === SHAPE.cohesive6 || shape === SHAPE.cohesive8;
  const coincide = (a: number, b: number): boolean => {
    for (let axis = 0; axis < 3; axis++)
      if (Math.abs(coordinates[3 * nodes[a] + axis] - coordinates[3 * nodes[b] + axis]) > tolerance) return false;
    return true;
  };
  return (coincide(0, 3) && coincide(1, 2)) || (coincide(0, 1) && coincide(2, 3));
}
