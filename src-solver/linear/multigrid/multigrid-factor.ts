import { addScaled, combine, dot, norm } from '../../math/vectors';
import type { Backend } from '../backend';
import type { BlockMatrix } from '../block-matrix';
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
    const [x, direction, work] = [0, 1, 2].map(() => new Float64Array(residual.length));
    const goal = TOLERANCE * norm(residual);
    let last = Infinity;
    for (this.iterations = 0; !(norm(residual) <= goal); this.iterations++) {
      top.approximate(residual, work);
      const current = dot(residual, work);
      if (this.iterations === MOST_ITERATIONS || !(current > 0)) return undefined;
      combine(direction, work, current / last, direction);
      top.multiply(direction, work);
      const step = current / dot(direction, work);
      addScaled(x, step, direction);
      addScaled(residual, -step, work);
      last = current;
    }
    return x;
  }
}
