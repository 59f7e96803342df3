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

  /** `tolerance` is the fraction of the right-hand side that may be left. */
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
    const { held, preconditioner } = this;
    const clearConstrained = (vector: Float64Array): Float64Array => {
      for (const unknown of held) vector[unknown] = 0;
      return vector;
    };
    const onFree =
      (operator: Operator): Operator =>
      (x, out) => {
        operator(x, out);
        clearConstrained(out);
      };
    const { solution, iterations } = solveByConjugateGradients(
      onFree(this.multiply),
      onFree((x, out) => preconditioner.apply(x, out)),
      clearConstrained(right.slice()),
      this.tolerance,
      MOST_ITERATIONS,
    );
    this.iterations = iterations;
    if (!solution) throw new Error('a part of the body is unstable, or can move without straining');
    for (const unknown of held) solution[unknown] = right[unknown];
    right.set(solution);
  }
}

/** Starts from zero, and uses up `residual`. There is no solution if it takes too long, or an operator is not positive. */
export function solveByConjugateGradients(
  multiply: Operator,
  precondition: Operator,
  residual: Float64Array,
  tolerance: number,
  mostIterations: number,
): { solution?: Float64Array; iterations: number } {
  const [solution, direction, work] = [0, 1, 2].map(() => new Float64Array(residual.length));
  let squared = dot(residual, residual);
  let last = Infinity;
  let iterations = 0;
  for (const goal = tolerance ** 2 * squared; !(squared <= goal); iterations++) {
    precondition(residual, work);
    const current = dot(residual, work);
    combine(direction, work, current / last, direction);
    multiply(direction, work);
    const curvature = dot(direction, work);
    if (!(current > 0 && curvature > 0) || iterations === mostIterations) return { iterations };
    squared = advance(solution, residual, current / curvature, direction, work);
    last = current;
  }
  return { solution, iterations };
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
