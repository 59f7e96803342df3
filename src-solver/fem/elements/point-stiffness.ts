/** The stiffness of an element that has a full matrix at each integration point. */
import type { Elasticity } from '../../materials/elasticity';
import { addProduct } from '../../math/tensors';
import { ElementGeometry, MOST_POINTS, MOST_UNKNOWNS } from './element-geometry';
import { addForces, computeStrains } from './element-kernels';

/** The fraction of the elastic stiffness that is added to a tangent at first, and its growth until the sum is positive. */
const LEAST_FRACTION = 0.003;
const GROWTH = 3;

const [strains, stresses] = [0, 1].map(() => new Float64Array(6 * MOST_POINTS));
const [unit, force] = [0, 1].map(() => new Float64Array(MOST_UNKNOWNS));

/** The same elements, each with its nodes numbered from zero. */
export function withLocalNodes(geometry: ElementGeometry): ElementGeometry {
  const { nodeStart } = geometry;
  const nodes = new Int32Array(geometry.nodes.length);
  for (let element = 0; element < geometry.count; element++)
    for (let at = nodeStart[element]; at < nodeStart[element + 1]; at++) nodes[at] = at - nodeStart[element];
  return ElementGeometry.revive(geometry, nodes);
}

/** Adds Bᵀ C B to a row-major stiffness, a column at a time, as the forces of a unit displacement. */
export function addPointStiffness(
  local: ElementGeometry,
  element: number,
  matrices: Float64Array,
  firstPoint: number,
  out: Float64Array,
): void {
  const { dimension, strainSize: size, nodeStart, pointCounts } = local;
  const width = dimension * (nodeStart[element + 1] - nodeStart[element]);
  for (let column = 0; column < width; column++) {
    unit[column] = 1;
    computeStrains(local, element, unit, strains, 0);
    unit[column] = 0;
    for (let at = 0; at < size * pointCounts[element]; at++) stresses[at] = 0;
    for (let point = 0; point < pointCounts[element]; point++)
      addProduct(size, size, 1, matrices, firstPoint + point, strains, size * point, stresses, size * point);
    addForces(local, element, stresses, force);
    for (let row = 0; row < width; row++) {
      out[width * row + column] += force[row];
      force[row] = 0;
    }
  }
}

/** Writes a symmetric positive 3 × 3 matrix near to a point's tangent, which is the elastic stiffness plus its `changes`. */
export function writePositiveTangent(
  { matrix }: Elasticity,
  changes: Float64Array,
  point: number,
  out: Float64Array,
): void {
  const at = 9 * point;
  const symmetric = (k: number): number =>
    matrix[k] + (changes[at + k] + changes[at + 3 * (k % 3) + Math.floor(k / 3)]) / 2;
  const [xz, yz] = [symmetric(2), symmetric(5)];
  // It is tested with half of what is added, so that the other half is a margin.
  let fraction = LEAST_FRACTION / 2;
  for (; fraction < 1; fraction *= GROWTH) {
    const xx = symmetric(0) + fraction * matrix[0];
    const xy = symmetric(1) + fraction * matrix[1];
    const yy = symmetric(4) + fraction * matrix[4];
    const zz = symmetric(8) + fraction * matrix[8];
    const minor = xx * yy - xy * xy;
    if (xx > 0 && minor > 0 && zz * minor + 2 * xy * xz * yz > xx * yz * yz + yy * xz * xz) break;
  }
  for (let k = 0; k < 9; k++) out[at + k] = symmetric(k) + 2 * fraction * matrix[k];
}
