import { combine, dot } from '../math/vectors';
import { WholeSolveFactor, type Factor, type WeakestPivot } from './factor';
import type { Operator } from './gmres';

export interface Preconditioner {
  /** The numbers that it stores. */
  readonly entries: number;
  prepare(fixed: Uint8Array): void;
  /** Symmetric and positive. What it writes to fixed unknowns is ignored. */
  apply: Operator;
}

const MOST_ITERATIONS = 5000;

/** Stands in for the factor of a matrix that is only ever applied. */
export class ConjugateGradients extends WholeSolveFactor implements Factor {
  readonly operations = 0;
  /** Of the last solve. */
  iterations = 0;
  private held: number[] = [];

  /** `tolerance` is the share of the right-hand side that may be left. */
  constructor(
    size: number,
    private readonly multiply: Operator,
    private readonly preconditioner: Preconditioner,
    private readonly tolerance: number,
  ) {
    super(size);
  }

  get entries(): number {
    return this.preconditioner.entries;
  }

  factorise(_: Float64Array, fixed: Uint8Array): WeakestPivot {
    this.held = [];
    for (let unknown = 0; unknown < fixed.length; unknown++) if (fixed[unknown]) this.held.push(unknown);
    this.preconditioner.prepare(fixed);
    return { unknown: 0, ratio: 1 };
  }

  solve(right: Float64Array): void {
    const [residual, x, direction, work] = [0, 1, 2, 3].map(() => new Float64Array(right.length));
    const clearHeld = (vector: Float64Array): void => this.held.forEach((unknown) => (vector[unknown] = 0));
    residual.set(right);
    clearHeld(residual);
    let [squared, last] = [dot(residual, residual), Infinity];
    const goal = this.tolerance ** 2 * squared;
    for (this.iterations = 0; !(squared <= goal); this.iterations++) {
      this.preconditioner.apply(residual, work);
      clearHeld(work);
      const current = dot(residual, work);
      combine(direction, work, current / last, direction);
      this.multiply(direction, work);
      clearHeld(work);
      const curvature = dot(direction, work);
      if (!(curvature > 0) || this.iterations === MOST_ITERATIONS)
        throw new Error('a part of the body is unstable, or can move without straining');
      squared = advance(x, residual, current / curvature, direction, work);
      last = current;
    }
    for (const unknown of this.held) x[unknown] = right[unknown];
    right.set(x);
  }
}

/** Returns the squared norm of the new residual. */
function advance(
  x: Float64Array,
  residual: Float64Array,
  step: number,
  direction: Float64Array,
  image: Float64Array,
): number {
  let squared = 0;
  for (let i = 0; i < x.length; i++) {
    x[i] += step * direction[i];
    const left = residual[i] - step * image[i];
    residual[i] = left;
    squared += left * left;
  }
  return squared;
}
