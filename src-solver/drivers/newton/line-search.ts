/** How much of a Newton step to take (Eckardt 2.4.4). Each search leaves the trial state at the fraction that it chose. */
import type { Accuracy } from '../../schema/specimen';

export interface Line {
  /** Moves to a fraction of the step, and returns the size of what is out of balance there. */
  moveTo(fraction: number): number;
  /** The residual times the step, where it stands: the slope of the total potential (2.110). */
  slope(): number;
  /** At the start of the step. */
  merit: number;
  /** What the search must beat to count as progress. */
  acceptable: number;
}

const MOST_BACKTRACKS = 2;
const MOST_TRIALS = 6;
const SLOPE_FRACTION = 0.8;
const SHORTEST = 0.05;

/** Each returns the merit that it reached. */
export const LINE_SEARCHES: Record<Accuracy['lineSearch'], (line: Line) => number> = {
  none: ({ moveTo }) => moveTo(1),

  backtracking({ moveTo, acceptable }) {
    let merit = moveTo(1);
    for (let backtrack = 1; !(merit < acceptable) && backtrack <= MOST_BACKTRACKS; backtrack++)
      merit = moveTo(3 ** -backtrack);
    return merit;
  },

  /** Halves the step until 2.116 holds, or else takes the best that it saw. */
  residual({ moveTo, merit: start }) {
    let best = { fraction: 1, merit: Infinity };
    for (let trial = 0, fraction = 1; trial < MOST_TRIALS; trial++, fraction /= 2) {
      const merit = moveTo(fraction);
      if (start - merit >= 0.5 * fraction * start) return merit;
      if (merit < best.merit) best = { fraction, merit };
    }
    return moveTo(best.fraction);
  },

  /** Regula falsi on the slope, if it changes sign within the step. */
  potential({ moveTo, slope }) {
    let near = { fraction: 0, slope: slope() };
    const enough = SLOPE_FRACTION * Math.abs(near.slope);
    let merit = moveTo(1);
    let far = { fraction: 1, slope: slope() };
    if (Math.abs(far.slope) <= enough || !(near.slope * far.slope < 0)) return merit;
    for (let trial = 1; trial < MOST_TRIALS; trial++) {
      const fraction = Math.max(
        SHORTEST,
        near.fraction + ((far.fraction - near.fraction) * near.slope) / (near.slope - far.slope),
      );
      merit = moveTo(fraction);
      const here = { fraction, slope: slope() };
      if (Math.abs(here.slope) <= enough || (fraction === SHORTEST && here.slope * near.slope < 0)) break;
      if (here.slope * near.slope > 0) near = here;
      else far = here;
    }
    return merit;
  },
};
