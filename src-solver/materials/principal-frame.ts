import { principalAxes } from '../math/tensors';

/** The pairs of axes of the shear components, in Voigt order. */
export const SHEAR_PAIRS: Record<2 | 3, number[][]> = {
  2: [[0, 1]],
  3: [
    [1, 2],
    [0, 2],
    [0, 1],
  ],
};

/** The principal axes of a tensor, and a stiffness that is orthotropic in them. */
export class PrincipalFrame {
  /** Descending, and their directions in rows of three. */
  readonly values = new Float64Array(3);
  readonly directions = new Float64Array(9);
  /** Normal stress by normal strain, in rows of three, and the shear modulus of each pair. */
  readonly normal = new Float64Array(9);
  readonly shear = new Float64Array(3);
  private readonly rotation = new Float64Array(36);

  constructor(private readonly dimension: 2 | 3) {}

  /** `shear` turns the stored shear into the tensor's. */
  align(voigt: Float64Array, shear: number): void {
    const { values, directions } = this;
    if (this.dimension === 3) return principalAxes(voigt, 0, shear, values, directions);
    const mean = (voigt[0] + voigt[1]) / 2;
    const half = (voigt[0] - voigt[1]) / 2;
    const off = shear * voigt[2];
    const radius = Math.sqrt(half * half + off * off);
    const angle = Math.atan2(off, half) / 2;
    values[0] = mean + radius;
    values[1] = mean - radius;
    directions[0] = directions[4] = Math.cos(angle);
    directions[1] = Math.sin(angle);
    directions[3] = -directions[1];
  }

  /** The part of another strain, with engineering shear, along one of the axes. */
  normalStrain(strain: Float64Array, axis: number): number {
    const { directions } = this;
    const x = directions[3 * axis];
    const y = directions[3 * axis + 1];
    if (this.dimension === 2) return x * x * strain[0] + y * y * strain[1] + x * y * strain[2];
    const z = directions[3 * axis + 2];
    return (
      x * (x * strain[0] + y * strain[5]) + y * (y * strain[1] + z * strain[3]) + z * (z * strain[2] + x * strain[4])
    );
  }

  /** Eckardt 3.89 and 3.90. */
  writeStiffness(out: Float64Array): void {
    const { dimension, directions, rotation, normal, shear } = this;
    const pairs = SHEAR_PAIRS[dimension];
    const size = dimension + pairs.length;
    for (let row = 0; row < size; row++) {
      const a = 3 * (row < dimension ? row : pairs[row - dimension][0]);
      const b = 3 * (row < dimension ? row : pairs[row - dimension][1]);
      for (let column = 0; column < size; column++) {
        const i = column < dimension ? column : pairs[column - dimension][0];
        const j = column < dimension ? column : pairs[column - dimension][1];
        const both = directions[a + i] * directions[b + j] + directions[a + j] * directions[b + i];
        rotation[size * row + column] = row < dimension ? both / 2 : both;
      }
    }
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        let sum = 0;
        for (let a = 0; a < dimension; a++)
          for (let b = 0; b < dimension; b++)
            sum += rotation[size * a + i] * normal[3 * a + b] * rotation[size * b + j];
        for (let a = dimension; a < size; a++)
          sum += rotation[size * a + i] * shear[a - dimension] * rotation[size * a + j];
        out[size * i + j] = out[size * j + i] = sum;
      }
    }
  }
}
