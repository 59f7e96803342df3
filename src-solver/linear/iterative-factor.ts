import type { Backend } from './backend';
import type { BlockMatrix } from './block-matrix';
import { WholeSolveFactor, type Factor, type WeakestPivot } from './factor';

/** Stands in for a factor by iterations that are as good as exact. If they fail, it factorises after all. */
export abstract class IterativeFactor extends WholeSolveFactor {
  readonly operations = 0;
  /** Of the last solve. */
  iterations = 0;
  protected fixed: Uint8Array = new Uint8Array(0);
  private direct?: Factor;

  constructor(
    protected readonly matrix: BlockMatrix,
    private readonly backend: Backend,
  ) {
    super(matrix.size);
  }

  /** Takes up the matrix's current values. Returns false if it cannot. */
  protected abstract prepare(fixed: Uint8Array): boolean;
  /** Both vectors are zero at the fixed unknowns. It may use up `right`, and returns nothing unless it converges. */
  protected abstract iterate(right: Float64Array): Float64Array | undefined;

  get hasGivenUp(): boolean {
    return this.direct !== undefined;
  }

  factorise(values: Float64Array, fixed: Uint8Array): WeakestPivot {
    this.fixed = fixed;
    if (!this.direct && this.prepare(fixed)) return { unknown: 0, ratio: 1 };
    return (this.direct ??= this.backend.analyse(this.matrix)).factorise(values, fixed);
  }

  solve(x: Float64Array): void {
    const { fixed, matrix } = this;
    if (!this.direct) {
      const solution = this.iterate(x.map((value, unknown) => (fixed[unknown] ? 0 : value)));
      if (solution) return solution.forEach((value, unknown) => fixed[unknown] || (x[unknown] = value));
      this.direct = this.backend.analyse(matrix);
      if (!(this.direct.factorise(matrix.values, fixed).ratio > 0))
        throw new Error('a part of the body can move without straining');
    }
    this.direct.solve(x);
  }

  release(): void {
    this.direct?.release?.();
  }
}
