/** Finds by runs how far a fitted parameter can move before the curves change by more than a tolerance. */
import { sum } from '../math/statistics';
import { invertNormal, type Point, type Residuals, type Search } from './least-squares';
import type { RangeEnd } from './study-types';

const MOST_TRIALS = 6;
/** A trial aims at this fraction of the tolerance, and one above `CLOSE` of it has found the end. */
const AIM = 0.93;
const CLOSE = 0.85;
const FASTEST_GROWTH = 3;

export interface Neighbourhood {
  search: Search;
  best: Point;
  /** Of the Jacobian at the best point. They only guide the trials. */
  columns: number[][];
  tolerance: number;
  /** Added to the diagonal of JᵀJ. */
  shift: number;
}

interface Trial {
  point: number[];
  change: number;
}

export interface End extends Trial, Pick<RangeEnd, 'limit'> {}

/** Yields the points that it wants run, so that the searches for all ends can share their batches. */
type Walk<Result> = Generator<number[], Result, Residuals>;

/** Moves the other parameters so that they take up what they can of a change of the residuals. */
function compensate(around: Neighbourhood, index: number, from: number[], change: number[]): Trial {
  const { search, columns, shift } = around;
  const others = [...from.keys()].filter((other) => other !== index);
  const inverse = invertNormal(
    others.map((other) => columns[other]),
    shift,
  );
  const descent = others.map((other) => -sum(columns[other].map((value, row) => value * change[row])));
  const point = [...from];
  others.forEach((other, row) => {
    const step = sum(descent.map((value, column) => (inverse?.[row * others.length + column] ?? 0) * value));
    point[other] = Math.min(search.upper[other], Math.max(search.lower[other], from[other] + step));
  });
  const left = change.map((value, row) => value + sum(others.map((at) => columns[at][row] * (point[at] - from[at]))));
  return { point, change: Math.hypot(...left) };
}

/** One run with the parameter moved, and a second if the others could make up for what the first has left. */
function* tryMove(around: Neighbourhood, index: number, move: number): Walk<Trial | undefined> {
  const { best, columns, tolerance } = around;
  const changeOf = (residuals: number[]): number[] => residuals.map((value, row) => value - best.residuals[row]);
  const moved = best.at.map((value, other) => (other === index ? value + move : value));
  const expected = columns[index].map((rate) => rate * move);
  const { point } = compensate(around, index, moved, expected);
  const residuals = yield point;
  if (!residuals) return undefined;
  const first = { point, change: Math.hypot(...changeOf(residuals)) };
  if (first.change <= tolerance) return first;
  const corrected = compensate(around, index, point, changeOf(residuals));
  const again = corrected.change <= tolerance ? yield corrected.point : undefined;
  const change = again ? Math.hypot(...changeOf(again)) : Infinity;
  return change < first.change ? { point: corrected.point, change } : first;
}

/** The end is the furthest run within the tolerance, and never lies beyond a trial that was not. */
export function* walkToEnd(around: Neighbourhood, index: number, side: 1 | -1, guess: number): Walk<End> {
  const { search, best, tolerance } = around;
  const room = Math.abs((side > 0 ? search.upper : search.lower)[index] - best.at[index]);
  let end: End = { point: best.at, change: 0, limit: 'unknown' };
  let inside = 0;
  let outside = Infinity;
  let distance = Math.min(room, AIM * guess);
  for (let count = 0; count < MOST_TRIALS && inside < Math.min(room, CLOSE * outside); count++) {
    const trial = yield* tryMove(around, index, side * distance);
    if (trial && trial.change <= tolerance) {
      end = { ...end, ...trial };
      inside = distance;
      if (trial.change >= CLOSE * tolerance) return { ...end, limit: 'curves' };
    } else {
      outside = distance;
      if (trial) end.limit = 'curves';
    }
    const scaled = distance * (trial ? Math.min(FASTEST_GROWTH, (AIM * tolerance) / trial.change) : 0.5);
    distance = Math.min(room, scaled > inside && scaled < outside ? scaled : (inside + outside) / 2);
  }
  return inside >= room ? { ...end, limit: 'bound' } : end;
}

export async function walkTogether(search: Search, walks: Walk<End>[]): Promise<End[]> {
  let states = walks.map((walk) => walk.next());
  while (states.some(({ done }) => !done)) {
    const results = await search.evaluate(states.flatMap((state) => (state.done ? [] : [state.value])));
    states = states.map((state, index) => (state.done ? state : walks[index].next(results.shift())));
  }
  return states.map(({ value }) => value as End);
}
