import type { Backend } from '../backend';
import type { BlockMatrix } from '../block-matrix';
import { solveByConjugateGradients } from '../conjugate-gradients';
import type { Factor } from '../factor';
import { IterativeFactor } from '../iterative-factor';
import { Level } from './level';

const TOLERANCE = 1e-9;
const MOST_ITERATIONS = 600;

/** Conjugate gradients with multigrid, for a solid. They fail for a nearly incompressible body. */
export class MultigridFactor extends IterativeFactor implements Factor {
  private readonly top: Level;

  /** `positions` has x, y, z of each node, whose three unknowns must be its displacements. */
  constructor(matrix: BlockMatrix, positions: Float64Array, backend: Backend) {
    super(matrix, backend);
    this.top = new Level(matrix, positions, backend);
  }

  get entries(): number {
    return this.top.entries;
  }

  protected prepare(fixed: Uint8Array): boolean {
    return this.top.update(fixed) > 0;
  }

  protected iterate(residual: Float64Array): Float64Array | undefined {
    const { top } = this;
    const { solution, iterations } = solveByConjugateGradients(
      (x, out) => top.multiply(x, out),
      (x, out) => top.approximate(x, out),
      residual,
      TOLERANCE,
      MOST_ITERATIONS,
    );
    this.iterations = iterations;
    return solution;
  }
}
