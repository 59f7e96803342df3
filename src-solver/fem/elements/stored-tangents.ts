import type { Elasticity } from '../../materials/elasticity';
import type { ElementGeometry } from './element-geometry';

/** The fraction of the elastic stiffness that is added to a tangent at first, and its growth until the sum is positive. */
const [LEAST_FRACTION, GROWTH] = [0.003, 3];

/** For each flowing point of a plane body, a symmetric positive 3 × 3 matrix near to its tangent. Others have zeros. */
export class StoredTangents {
  readonly values: Float64Array;

  constructor(
    private readonly geometry: ElementGeometry,
    pointCount: number,
  ) {
    this.values = new Float64Array(9 * pointCount);
  }

  /** `tangents` has nine entries for each point. */
  adopt(point: number, tangents: Float64Array | undefined, { lambda, shearModulus }: Elasticity): void {
    const { values } = this;
    const at = 9 * point;
    values.fill(0, at, at + 9);
    if (!tangents) return;
    const xz = (tangents[at + 2] + tangents[at + 6]) / 2;
    const yz = (tangents[at + 5] + tangents[at + 7]) / 2;
    // It is tested with half of what is added, so that the other half is a margin.
    for (let fraction = LEAST_FRACTION / 2; ; fraction *= GROWTH) {
      const xx = tangents[at] + fraction * (lambda + 2 * shearModulus);
      const yy = tangents[at + 4] + fraction * (lambda + 2 * shearModulus);
      const xy = (tangents[at + 1] + tangents[at + 3]) / 2 + fraction * lambda;
      const zz = tangents[at + 8] + fraction * shearModulus;
      const minor = xx * yy - xy * xy;
      const isPositive = xx > 0 && minor > 0 && zz * minor + 2 * xy * xz * yz > xx * yz * yz + yy * xz * xz;
      if (!isPositive && fraction < 1) continue;
      values[at] = xx + fraction * (lambda + 2 * shearModulus);
      values[at + 4] = yy + fraction * (lambda + 2 * shearModulus);
      values[at + 8] = zz + fraction * shearModulus;
      values[at + 1] = values[at + 3] = xy + fraction * lambda;
      values[at + 2] = values[at + 6] = xz;
      values[at + 5] = values[at + 7] = yz;
      return;
    }
  }

  /** Adds Bᵀ C B of an element, whose points start at `firstPoint`, to its row-major stiffness. */
  addStiffness(element: number, firstPoint: number, out: Float64Array): void {
    const { values } = this;
    const { gradients, gradientStart, volumes, volumeStart, nodeStart, pointCounts } = this.geometry;
    const width = 2 * (nodeStart[element + 1] - nodeStart[element]);
    for (let point = 0, first = gradientStart[element]; point < pointCounts[element]; point++, first += width) {
      const at = 9 * (firstPoint + point);
      const volume = volumes[volumeStart[element] + point];
      for (let column = 0; column < width; column++) {
        // An unknown strains along its own axis by one derivative of its function, and shears by the other.
        const own = volume * gradients[first + column];
        const other = volume * gradients[first + (column ^ 1)];
        const shear = values[at + 6 + (column & 1)] * own + values[at + 8] * other;
        for (let row = 0; row < width; row++) {
          const line = at + 3 * (row & 1);
          const direct = values[line + (column & 1)] * own + values[line + 2] * other;
          out[row * width + column] += gradients[first + row] * direct + gradients[first + (row ^ 1)] * shear;
        }
      }
    }
  }

  subtractStress(point: number, strains: Float64Array, slot: number, stresses: Float64Array): void {
    for (let i = 0, at = 9 * point; i < 3; i++)
      for (let j = 0; j < 3; j++) stresses[slot + i] -= this.values[at++] * strains[slot + j];
  }
}
