/**
 * Levenberg–Marquardt within bounds, for residuals that are costly and may fail. It asks for whole batches of
 * points, so that they can be run side by side, and is deterministic, so that a search can be replayed.
 */
import { invert } from '../math/dense';
import { sum } from '../math/statistics';

/** The unknowns are scaled so that a change of 1 is large: a factor of e, or the whole range. */
const DIFFERENCE = 0.02;
const LONGEST_STEP = 0.7;
const SHORTEST_STEP = 1e-3;
/** An iteration that lowers the norm by less than this fraction has gained nothing. */
const LEAST_GAIN = 2e-3;
const DAMPING_ROUNDS = 4;

export type Residuals = number[] | undefined;
export type Evaluate = (points: number[][]) => Promise<Residuals[]>;

export interface Point {
  at: number[];
  residuals: number[];
  norm: number;
}

export interface Search {
  start: number[];
  lower: number[];
  upper: number[];
  maxIterations: number;
  evaluate: Evaluate;
  /** Gets the first point that could be evaluated, and each better one. */
  onImprovement(point: Point): void;
}

export interface Minimum extends Point {
  ending: 'converged' | 'out of iterations' | 'blocked by failures';
  /** The columns of the Jacobian there; undefined where the points on both sides failed. */
  columns: Residuals[];
}

const dot = (a: number[], b: number[]): number => sum(a.map((value, at) => value * b[at]));

async function bestOf({ evaluate }: Search, points: number[][]): Promise<Point | undefined> {
  return (await evaluate(points))
    .flatMap((residuals, index) => (residuals ? { at: points[index], residuals, norm: Math.hypot(...residuals) } : []))
    .sort((a, b) => a.norm - b.norm)[0];
}

/** One-sided differences, taken on the other side at a bound or where a run fails. */
export async function differentiate(
  { lower, upper, evaluate }: Search,
  { at, residuals }: Point,
  first = 1,
): Promise<Residuals[]> {
  const columns: Residuals[] = at.map(() => undefined);
  for (const side of [first, -first]) {
    const probes = at.flatMap((value, index) => {
      const step = side * Math.min(DIFFERENCE, (upper[index] - lower[index]) / 2);
      const isInside = value + step >= lower[index] && value + step <= upper[index];
      const point = at.map((other, position) => (position === index ? other + step : other));
      return columns[index] || !isInside ? [] : { index, step, point };
    });
    (await evaluate(probes.map(({ point }) => point))).forEach((moved, probe) => {
      columns[probes[probe].index] = moved?.map((value, row) => (value - residuals[row]) / probes[probe].step);
    });
  }
  return columns;
}

/** JᵀJ + shift × I, inverted. */
export function invertNormal(columns: number[][], shift: number): Float64Array | undefined {
  const normal = columns.flatMap((a, row) => columns.map((b, column) => dot(a, b) + (row === column ? shift : 0)));
  return invert(normal, columns.length);
}

/** An unknown that is pressed against its bound, or has no derivative, stays where it is. */
function dampedStep({ lower, upper }: Search, { at, residuals }: Point, all: Residuals[], damping: number): number[] {
  const free = all.flatMap((column, index) => {
    const descent = column ? -dot(column, residuals) : 0;
    const isConstrained = descent > 0 ? at[index] >= upper[index] : at[index] <= lower[index];
    return column && !isConstrained ? { index, column, descent } : [];
  });
  const columns = free.map(({ column }) => column);
  const inverse = invertNormal(columns, damping * Math.max(...columns.map((column) => dot(column, column))));
  const step = at.map(() => 0);
  free.forEach(({ index }, row) => {
    step[index] = sum(free.map(({ descent }, column) => (inverse?.[row * free.length + column] ?? 0) * descent));
  });
  const shrink = Math.min(1, LONGEST_STEP / Math.max(...step.map(Math.abs))) / (1 + damping);
  return at.map((value, index) => Math.min(upper[index], Math.max(lower[index], value + shrink * step[index])));
}

/** Undefined if neither the start nor any of three points across the bounds can be evaluated. */
export async function minimise(search: Search): Promise<Minimum | undefined> {
  const { start, lower, upper } = search;
  const across = [0.25, 0.5, 0.75].map((fraction) => lower.map((low, index) => low + fraction * (upper[index] - low)));
  const first = (await bestOf(search, [start])) ?? (await bestOf(search, across));
  if (!first) return undefined;
  let point: Point = first;
  search.onImprovement(point);
  const isMove = (to: number[]): boolean => to.some((value, at) => Math.abs(value - point.at[at]) > SHORTEST_STEP);

  for (let iteration = 0, damping = 1e-3, gain = 1; ; iteration++) {
    const columns = await differentiate(search, point);
    const end = (ending: Minimum['ending']): Minimum => ({
      ...point,
      columns,
      ending: columns.includes(undefined) ? 'blocked by failures' : ending,
    });
    if (gain < LEAST_GAIN || !isMove(dampedStep(search, point, columns, 1e-4))) return end('converged');
    if (iteration === search.maxIterations) return end('out of iterations');

    let better: Point | undefined;
    let isBlocked = false;
    for (let round = 0; !better && round < DAMPING_ROUNDS; round++) {
      const trials = [damping, Math.max(0.1, 10 * damping)]
        .map((one) => dampedStep(search, point, columns, one))
        .filter(isMove);
      const best = await bestOf(search, trials);
      if (trials.length > 0) isBlocked = !best;
      if (best && best.norm < point.norm) better = best;
      damping = better ? Math.max(1e-5, damping / 10) : Math.max(0.1, 30 * damping);
    }
    if (!better) return end(isBlocked ? 'blocked by failures' : 'converged');
    gain = 1 - better.norm / point.norm;
    point = better;
    search.onImprovement(point);
  }
}
