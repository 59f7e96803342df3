import { principalAxes } from '../math/tensors';
import type { Elasticity } from './elasticity';

/** One point as a law sees it. The zone owns the arrays, and moves the offsets from point to point. */
export interface LawPoint {
  committed: Float64Array;
  trial: Float64Array;
  /** Where the point's history starts in both. */
  at: number;
  /** The width over which Gf is spread. A law asks for it only once the point may crack. */
  width(): number;
}

/**
 * σ = C(z̄) ε, with a symmetric secant C. The driver z is a tensor in Voigt order that follows from the local strain,
 * and z̄ is its average, or z itself in a crack band. History starts as zeros.
 */
export interface AnisotropicLaw {
  readonly elasticity: Elasticity;
  readonly historySize: number;
  /** The size of a change of the driver that matters, for finite differences. */
  readonly driverScale: number;
  /** The crack band beyond which an element would snap back by itself. */
  readonly widestBand: number;
  /** Writes z, and returns whether the point can bring damage to those around it. */
  writeDriver(strain: Float64Array, point: LawPoint, out: Float64Array): boolean;
  /** Writes C, row-major, and returns true; or returns false if it is the elastic one. */
  writeSecant(driver: Float64Array, point: LawPoint, out: Float64Array): boolean;
  isGrowing(point: LawPoint): boolean;
  /** Changes the trial history of a converged state for the next step, and leaves its secant as it is. */
  settle(driver: Float64Array, stress: Float64Array, secant: Float64Array, point: LawPoint): void;
  /** Between 0 and 1, for a converged state. */
  damage(driver: Float64Array, point: LawPoint): number;
}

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
    const [mean, half, off] = [(voigt[0] + voigt[1]) / 2, (voigt[0] - voigt[1]) / 2, shear * voigt[2]];
    const radius = Math.sqrt(half * half + off * off);
    const angle = Math.atan2(off, half) / 2;
    values[0] = mean + radius;
    values[1] = mean - radius;
    directions[0] = directions[4] = Math.cos(angle);
    directions[1] = Math.sin(angle);
    directions[3] = -directions[1];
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
