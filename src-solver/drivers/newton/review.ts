import type { System } from '../../model/system';
import type { Iteration } from '../analysis';
import type { Outcome } from './equilibrium';
import type { TangentSolver } from './tangent-solver';

/** Finds equilibrium, and finds it again for as long as the system changes on reviewing it. */
export function* withReview(
  system: System,
  solver: TangentSolver,
  find: () => Generator<Iteration, Outcome>,
): Generator<Iteration, Outcome> {
  for (let iterations = 0; ;) {
    const outcome = yield* find();
    iterations += outcome.iterations;
    const review = outcome.isConverged ? (system.capabilities.growth?.review() ?? 'accept') : 'refuse';
    if (review === 'accept') return { ...outcome, spentIterations: iterations };
    if (review === 'refuse' || (review === 'rebuild' && !solver.renew()))
      return { ...outcome, spentIterations: iterations, isConverged: false };
  }
}
