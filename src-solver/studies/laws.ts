/** What is fitted to the peaks of a series. */
import { fitLine } from '../math/statistics';
import type { SizeLaw } from './study-types';

/**
 * Bažant (1984): σN = B ft / √(1 + D / D0), by regression of 1 / σN² on D. Undefined where the strength does not
 * fall with size, or falls faster than linear fracture mechanics allows.
 */
export function fitSizeLaw(sizes: number[], strengths: number[]): SizeLaw | undefined {
  const { slope, intercept } = fitLine(
    sizes,
    strengths.map((strength) => strength ** -2),
  );
  const isFalling = slope * Math.max(...sizes) > 1e-6 * intercept;
  return isFalling && intercept > 0 ? { strength: intercept ** -0.5, transitionalSize: intercept / slope } : undefined;
}

export function strengthAt({ strength, transitionalSize }: SizeLaw, size: number): number {
  return strength / Math.sqrt(1 + size / transitionalSize);
}

/** Richardson's extrapolation from the three finest meshes, if they are in one ratio and their values close in. */
export function extrapolate(factors: number[], values: number[]): { order: number; limit: number } | undefined {
  const finest = factors.map((factor, at) => ({ factor, value: values[at] })).sort((a, b) => a.factor - b.factor);
  if (finest.length < 3) return undefined;
  const [fine, middle, coarse] = finest;
  const ratio = middle.factor / fine.factor;
  const gain = (coarse.value - middle.value) / (middle.value - fine.value);
  if (Math.abs(coarse.factor / middle.factor / ratio - 1) > 0.02 || !(gain > 1 && gain < Infinity)) return undefined;
  return { order: Math.log(gain) / Math.log(ratio), limit: fine.value - (middle.value - fine.value) / (gain - 1) };
}
