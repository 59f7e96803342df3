/** Which fitted parameters the curves determine. */
import { differentiate, invertNormal, type Minimum, type Search } from './least-squares';
import { walkToEnd, walkTogether, type End } from './range-ends';
import type { FittedParameter, RangeEnd } from './study-types';

export interface Unknown {
  key: string;
  start: number;
  min: number;
  max: number;
  encode(value: number): number;
  decode(scaled: number): number;
}

/** No test repeats more closely than this fraction of its peak. */
export const LEAST_TOLERANCE = 0.01;
/** A factor of 1.5, or for a parameter that may be zero 40% of its range. */
const WIDEST_LEEWAY = Math.log(1.5);

/** At a kink, such as a peak, one-sided differences would make dependent columns look independent. */
async function centralColumns(search: Search, minimum: Minimum): Promise<number[][]> {
  const backward = await differentiate(search, minimum, -1);
  return minimum.columns.map((forward, index) => {
    const sides = [forward, backward[index]].filter((column) => column !== undefined);
    return minimum.residuals.map((_, row) => sides.reduce((total, column) => total + column[row] / sides.length, 0));
  });
}

/**
 * The differences along a curve are no independent errors, so a confidence interval would be far too narrow.
 * Instead: how far a parameter can move, with the others making up for it, before the curves change by as much as
 * they miss the test. The linear estimate, tolerance × √((JᵀJ)⁻¹)ᵢᵢ, rests on small and noisy differences, so it only
 * says where the runs for each end begin.
 */
export async function assessParameters(
  unknowns: Unknown[],
  search: Search,
  minimum: Minimum,
): Promise<FittedParameter[]> {
  const { at, norm } = minimum;
  const tolerance = Math.max(norm, LEAST_TOLERANCE);
  const columns = await centralColumns(search, minimum);
  // The shift stands for the bounds: without it, a parameter of no effect could make up for any other.
  const shift = (tolerance / 10) ** 2;
  const inverse = invertNormal(columns, shift) as Float64Array;
  const entry = (row: number, column: number): number => inverse[row * unknowns.length + column];
  const around = { search, best: minimum, columns, tolerance, shift };
  const ends = await walkTogether(
    search,
    at.flatMap((_, index) => {
      const guess = Math.min(WIDEST_LEEWAY, tolerance * Math.sqrt(entry(index, index)));
      return [walkToEnd(around, index, -1, guess), walkToEnd(around, index, 1, guess)];
    }),
  );
  const describe = ({ point, change, limit }: End): RangeEnd => ({
    values: point.map((scaled, index) => unknowns[index].decode(scaled)),
    change,
    limit,
  });

  return unknowns.map(({ key, min, max, decode }, index) => {
    const own = ends.slice(2 * index, 2 * index + 2);
    const [near, far] = own
      .map(({ point }) => point)
      .sort((a, b) => Math.abs(a[index] - at[index]) - Math.abs(b[index] - at[index]));
    const limits = own.map(({ limit }) => limit);
    const isDetermined =
      Math.abs(far[index] - at[index]) < WIDEST_LEEWAY && limits.includes('curves') && !limits.includes('unknown');
    const helps = at.map((_, other) =>
      other === index ? 0 : Math.abs(far[other] - near[other]) * Math.hypot(...columns[other]),
    );
    const isMadeUpFor = !isDetermined && Math.max(...helps) > tolerance / 2;
    const value = decode(at[index]);
    return {
      ...{ key, value, isDetermined },
      range: [decode(own[0].point[index]), decode(own[1].point[index])],
      ends: [describe(own[0]), describe(own[1])],
      tradesWith: isMadeUpFor ? unknowns[helps.indexOf(Math.max(...helps))].key : undefined,
      isAtBound: Math.min(value - min, max - value) <= 1e-6 * (max - min),
    };
  });
}
