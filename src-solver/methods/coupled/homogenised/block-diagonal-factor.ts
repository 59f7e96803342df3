import type { BlockMatrix } from '../../../linear/block-matrix';
import { WholeSolveFactor, type Factor, type WeakestPivot } from '../../../linear/factor';

/** The inverse of a matrix that has its diagonal blocks only. No unknown may be fixed. */
export class BlockDiagonalFactor extends WholeSolveFactor implements Factor {
  readonly entries: number;
  readonly operations = 0;
  private readonly inverse: Float64Array;
  private readonly right: Float64Array;

  constructor(private readonly matrix: BlockMatrix) {
    super(matrix.size);
    this.entries = matrix.values.length;
    this.inverse = new Float64Array(this.entries);
    this.right = new Float64Array(matrix.size);
  }

  /** Gauss–Jordan elimination in place, which a positive block needs no pivoting for. */
  factorise(values: Float64Array): WeakestPivot {
    const { inverse } = this;
    const { block } = this.matrix;
    inverse.set(values);
    for (let first = 0; first < inverse.length; first += block * block) {
      for (let k = 0, own = first; k < block; k++, own += block) {
        const pivot = inverse[own + k];
        if (!(pivot > 0)) return { unknown: own / block, ratio: 0 };
        inverse[own + k] = 1;
        for (let j = 0; j < block; j++) inverse[own + j] /= pivot;
        for (let row = first; row < first + block * block; row += block) {
          if (row === own) continue;
          const factor = inverse[row + k];
          inverse[row + k] = 0;
          for (let j = 0; j < block; j++) inverse[row + j] -= factor * inverse[own + j];
        }
      }
    }
    return { unknown: 0, ratio: 1 };
  }

  private addProduct(values: Float64Array, sign: number, x: Float64Array, out: Float64Array): void {
    const { block } = this.matrix;
    for (let first = 0, at = 0; first < x.length; first += block) {
      for (let i = first; i < first + block; i++) {
        let sum = 0;
        for (let j = first; j < first + block; j++) sum += values[at++] * x[j];
        out[i] += sign * sum;
      }
    }
  }

  solve(x: Float64Array): void {
    this.right.set(x);
    this.addProduct(this.inverse, 1, this.right, x.fill(0));
  }

  /** out −= matrix × x */
  subtractProduct(x: Float64Array, out: Float64Array): void {
    this.addProduct(this.matrix.values, -1, x, out);
  }
}
