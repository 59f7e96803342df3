/** Which fitted parameters the curves determine, from the Jacobian at the best fit. */
import type { Unknown } from './calibration';
import { invertNormal, type Minimum } from './least-squares';
import type { FittedParameter } from './study-types';

/** No test repeats more closely than this share of its peak. */
export const LEAST_TOLERANCE = 0.01;
/** A factor of 1.5, or for a parameter that may be zero 40% of its range. */
const WIDEST_LEEWAY = Math.log(1.5);

/**
 * The differences along a curve are no independent errors, so a confidence interval would be far too narrow.
 * Instead: how far a parameter can move, with the others making up for it, before the curves change by as much as
 * they miss the test. That is tolerance × √((JᵀJ)⁻¹)ᵢᵢ.
 */
export function assessParameters(unknowns: Unknown[], { at, norm, residuals, columns }: Minimum): FittedParameter[] {
  const tolerance = Math.max(norm, LEAST_TOLERANCE);
  const known = columns.map((column) => column ?? residuals.map(() => 0));
  // The shift stands for the bounds: without it, a parameter of no effect could make up for any other.
  const inverse = invertNormal(known, (tolerance / 10) ** 2) as Float64Array;
  const entry = (row: number, column: number): number => inverse[row * unknowns.length + column];
  return unknowns.map(({ key, min, max, decode }, index) => {
    const leeway = tolerance * Math.sqrt(entry(index, index));
    const isDetermined = leeway < WIDEST_LEEWAY;
    const hasEffect = tolerance / Math.hypot(...known[index]) < WIDEST_LEEWAY;
    const correlation = (other: number): number => Math.abs(entry(index, other)) / Math.sqrt(entry(other, other));
    const [partner] = [...unknowns.keys()]
      .filter((other) => other !== index)
      .sort((a, b) => correlation(b) - correlation(a));
    const value = decode(at[index]);
    return {
      ...{ key, value, isDetermined },
      range: [decode(at[index] - leeway), decode(at[index] + leeway)],
      tradesWith: !isDetermined && hasEffect ? unknowns[partner]?.key : undefined,
      isAtBound: Math.min(value - min, max - value) <= 1e-6 * (max - min),
    };
  });
}
