import type { BlockMatrix } from './block-matrix';

export interface WeakestPivot {
  unknown: number;
  /** The pivot over its diagonal entry; zero if the matrix is not positive definite. */
  ratio: number;
}

/**
 * A Cholesky factor for one sparsity pattern. Besides plain solves it offers solves on a subset of the unknowns,
 * which can skip most of the factor. Vectors always have full length; "on the subset" says which entries count.
 */
export interface Factor {
  /** Numbers stored, and multiplications and additions to compute them. */
  readonly entries: number;
  readonly operations: number;
  /** Rows and columns marked in `fixed` are replaced by those of the identity. */
  factorise(values: Float64Array, fixed: Uint8Array): WeakestPivot;
  solve(x: Float64Array): void;
  selectSubset(unknowns: Int32Array): void;
  /** Writes the solution for `right` to `x` on the subset, and remembers `right` for `finishSolve`. */
  beginSolve(right: Float64Array, x: Float64Array): void;
  /** Solves in place on the subset, for a right-hand side that is zero elsewhere. */
  solveSubset(x: Float64Array): void;
  /** Solves everywhere, in place, for the remembered right-hand side plus the entries of `x` on the subset. */
  finishSolve(x: Float64Array): void;
}

export interface Backend {
  name: 'native' | 'portable';
  threads: number;
  analyse(matrix: BlockMatrix): Factor;
}
