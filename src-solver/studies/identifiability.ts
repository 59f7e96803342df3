/** Which fitted parameters the curves determine. */
import { differentiate, invertNormal, type Minimum, type Search } from './least-squares';
import type { FittedParameter } from './study-types';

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

/** The point furthest along a direction, or against it, that the bounds and `WIDEST_LEEWAY` allow. */
function probeAlong(
  { lower, upper }: Search,
  at: number[],
  direction: number[],
): { distance: number; point: number[] } {
  const room = (side: number): number =>
    Math.min(
      WIDEST_LEEWAY,
      ...direction.map((rate, index) =>
        rate ? Math.abs(((side * rate > 0 ? upper : lower)[index] - at[index]) / rate) : Infinity,
      ),
    );
  const step = room(1) >= room(-1) ? room(1) : -room(-1);
  return { distance: Math.abs(step), point: at.map((value, index) => value + step * direction[index]) };
}

/**
 * The differences along a curve are no independent errors, so a confidence interval would be far too narrow.
 * Instead: how far a parameter can move, with the others making up for it, before the curves change by as much as
 * they miss the test. That is tolerance × √((JᵀJ)⁻¹)ᵢᵢ. A run far out checks it, since noise in a small
 * difference looks like an effect.
 */
export async function assessParameters(
  unknowns: Unknown[],
  search: Search,
  minimum: Minimum,
): Promise<FittedParameter[]> {
  const { at, norm, residuals } = minimum;
  const tolerance = Math.max(norm, LEAST_TOLERANCE);
  const columns = await centralColumns(search, minimum);
  // The shift stands for the bounds: without it, a parameter of no effect could make up for any other.
  const inverse = invertNormal(columns, (tolerance / 10) ** 2) as Float64Array;
  const entry = (row: number, column: number): number => inverse[row * unknowns.length + column];
  const directions = at.map((_, index) => at.map((_, other) => entry(index, other) / entry(index, index)));
  const probes = directions.map((direction) => probeAlong(search, at, direction));
  const probed = await search.evaluate(probes.map(({ point }) => point));

  return unknowns.map(({ key, min, max, decode }, index) => {
    const change = Math.hypot(...(probed[index]?.map((value, row) => value - residuals[row]) ?? [Infinity]));
    const leeway = Math.max(
      tolerance * Math.sqrt(entry(index, index)),
      (tolerance * probes[index].distance) / change || 0,
    );
    const isDetermined = leeway < WIDEST_LEEWAY;
    const helps = directions[index].map((rate, other) =>
      other === index ? 0 : Math.abs(rate) * Math.hypot(...columns[other]),
    );
    const isMadeUpFor = !isDetermined && Math.max(...helps) * WIDEST_LEEWAY > tolerance / 2;
    const value = decode(at[index]);
    return {
      ...{ key, value, isDetermined },
      range: [decode(at[index] - leeway), decode(at[index] + leeway)],
      tradesWith: isMadeUpFor ? unknowns[helps.indexOf(Math.max(...helps))].key : undefined,
      isAtBound: Math.min(value - min, max - value) <= 1e-6 * (max - min),
    };
  });
}
