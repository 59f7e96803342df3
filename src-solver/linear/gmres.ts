import { norm, scale } from '../math/vectors';
import { KrylovBasis } from './krylov-basis';

export type Operator = (x: Float64Array, out: Float64Array) => void;

export interface KrylovResult {
  iterations: number;
  residual: number;
}

const CANCELLATION = 0.02;

/** GMRES without restarts. It keeps its basis between solves, and works on the first `length` entries of each vector. */
export class Gmres {
  private basis?: KrylovBasis;

  /** Overwrites `right` with the solution, starting from zero. */
  solve(apply: Operator, right: Float64Array, length: number, tolerance: number, maxIterations: number): KrylovResult {
    if (!this.basis || this.basis.vectors.length <= maxIterations || this.basis.capacity < right.length)
      this.basis = new KrylovBasis(maxIterations + 1, right.length);
    const { basis } = this;
    const { vectors } = basis;
    const columns: Float64Array[] = [];
    const cosines: number[] = [];
    const sines: number[] = [];
    const reduced = [norm(right, length)];
    vectors[0].set(right.subarray(0, length));
    let size = reduced[0];
    let k = 0;
    for (; k < maxIterations && Math.abs(reduced[k]) > tolerance && size > 0; k++) {
      scale(vectors[k], 1 / size, length);
      apply(vectors[k], vectors[k + 1]);
      const column = basis.project(k + 1, length);
      size = basis.subtract(column, length);
      // One pass of Gram–Schmidt is not enough where nearly all of the vector cancels.
      if (size < CANCELLATION * norm(column)) {
        const rest = basis.project(k + 1, length);
        size = basis.subtract(rest, length);
        rest.forEach((value, i) => (column[i] += value));
      }
      for (let i = 0; i < k; i++) {
        const upper = cosines[i] * column[i] + sines[i] * column[i + 1];
        column[i + 1] = cosines[i] * column[i + 1] - sines[i] * column[i];
        column[i] = upper;
      }
      const diagonal = Math.hypot(column[k], size);
      if (!(diagonal > 0)) break;
      cosines.push(column[k] / diagonal);
      sines.push(size / diagonal);
      column[k] = diagonal;
      columns.push(column);
      reduced.push(-sines[k] * reduced[k]);
      reduced[k] *= cosines[k];
    }
    for (let j = k - 1; j >= 0; j--) {
      reduced[j] /= columns[j][j];
      for (let i = 0; i < j; i++) reduced[i] -= columns[j][i] * reduced[j];
    }
    vectors[k].fill(0, 0, length);
    basis.subtract(
      reduced.slice(0, k).map((value) => -value),
      length,
    );
    right.set(vectors[k].subarray(0, length));
    return { iterations: k, residual: Math.abs(reduced[k]) };
  }
}
