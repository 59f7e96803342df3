import { addScaled, dot, norm, scale } from '../math/vectors';

export type Operator = (x: Float64Array, out: Float64Array) => void;

export interface KrylovResult {
  iterations: number;
  residual: number;
}

/** GMRES without restarts. It keeps its basis between solves, and works on the first `length` entries of each vector. */
export class Gmres {
  private basis: Float64Array[] = [];

  /** Overwrites `right` with the solution, starting from zero. */
  solve(apply: Operator, right: Float64Array, length: number, tolerance: number, maxIterations: number): KrylovResult {
    const columns: Float64Array[] = [];
    const cosines: number[] = [];
    const sines: number[] = [];
    const reduced = [norm(right, length)];
    this.vector(0, length).set(right.subarray(0, length));
    let size = reduced[0];
    let k = 0;
    for (; k < maxIterations && Math.abs(reduced[k]) > tolerance && size > 0; k++) {
      const next = this.vector(k + 1, length);
      scale(this.basis[k], 1 / size, length);
      apply(this.basis[k], next);
      const column = new Float64Array(k + 1);
      for (let i = 0; i <= k; i++) {
        column[i] = dot(next, this.basis[i], length);
        addScaled(next, -column[i], this.basis[i], length);
      }
      size = norm(next, length);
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
    right.fill(0, 0, length);
    for (let j = k - 1; j >= 0; j--) {
      reduced[j] /= columns[j][j];
      for (let i = 0; i < j; i++) reduced[i] -= columns[j][i] * reduced[j];
      addScaled(right, reduced[j], this.basis[j], length);
    }
    return { iterations: k, residual: Math.abs(reduced[k]) };
  }

  private vector(index: number, length: number): Float64Array {
    if (!(this.basis[index]?.length >= length)) this.basis[index] = new Float64Array(Math.ceil(1.25 * length));
    return this.basis[index];
  }
}
