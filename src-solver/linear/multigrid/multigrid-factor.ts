import { addScaled, combine, dot, norm } from '../../math/vectors';
import type { Backend } from '../backend';
import type { BlockMatrix } from '../block-matrix';
import { WholeSolveFactor, type Factor, type WeakestPivot } from '../factor';
import { Level } from './level';

const TOLERANCE = 1e-9;
const MOST_ITERATIONS = 600;

/**
 * Stands in for the factor of a solid: conjugate gradients with multigrid, run until they are as good as exact.
 * If they do not converge, as for a nearly incompressible body, it factorises after all.
 */
export class MultigridFactor extends WholeSolveFactor implements Factor {
  readonly operations = 0;
  /** Of the last solve. */
  iterations = 0;
  private readonly top: Level;
  private fixed: Uint8Array = new Uint8Array(0);
  private direct?: Factor;

  /** `positions` has x, y, z of each node, whose three unknowns must be its displacements. */
  constructor(
    private readonly matrix: BlockMatrix,
    positions: Float64Array,
    private readonly backend: Backend,
  ) {
    super(matrix.size);
    this.top = new Level(matrix, positions, backend);
  }

  get entries(): number {
    return this.top.entries;
  }

  factorise(values: Float64Array, fixed: Uint8Array): WeakestPivot {
    this.fixed = fixed;
    if (!this.direct && this.top.update(fixed) > 0) return { unknown: 0, ratio: 1 };
    return (this.direct ??= this.backend.analyse(this.matrix)).factorise(values, fixed);
  }

  solve(x: Float64Array): void {
    if (!this.direct) {
      if (this.iterate(x)) return;
      this.direct = this.backend.analyse(this.matrix);
      if (!(this.direct.factorise(this.matrix.values, this.fixed).ratio > 0))
        throw new Error('a part of the body can move without straining');
    }
    this.direct.solve(x);
  }

  /** Leaves `right` as it is unless it converges. */
  private iterate(right: Float64Array): boolean {
    const { top, fixed } = this;
    const residual = right.map((value, unknown) => (fixed[unknown] ? 0 : value));
    const [x, direction, work] = [0, 1, 2].map(() => new Float64Array(right.length));
    const goal = TOLERANCE * norm(residual);
    let last = Infinity;
    for (this.iterations = 0; !(norm(residual) <= goal); this.iterations++) {
      top.approximate(residual, work);
      const current = dot(residual, work);
      if (this.iterations === MOST_ITERATIONS || !(current > 0)) return false;
      combine(direction, work, current / last, direction);
      top.multiply(direction, work);
      const step = current / dot(direction, work);
      addScaled(x, step, direction);
      addScaled(residual, -step, work);
      last = current;
    }
    for (let unknown = 0; unknown < x.length; unknown++) if (!fixed[unknown]) right[unknown] = x[unknown];
    return true;
  }
}
