import type { Grading } from '../../schema/sections/aggregates';

export interface SizeClass {
  min: number;
  max: number;
  /** Its fraction of all aggregate. */
  share: number;
}

/** A Fuller curve is bent on the logarithmic scale, so it is followed in classes of at most this ratio. */
const FULLER_CLASS_RATIO = Math.SQRT2;

function sortedSieves(grading: Exclude<Grading, { type: 'fuller' }>): { size: number; passing: number }[] {
  if (grading.type === 'sieve-file') throw new Error('the sieve file has not been read');
  return [...grading.sieves].sort((a, b) => a.size - b.size);
}

export function largestSize(grading: Grading): number {
  if (grading.type === 'fuller') return grading.maxSize;
  const sieves = sortedSieves(grading);
  return (sieves.find(({ passing }) => passing === 100) ?? sieves[sieves.length - 1]).size;
}

/** The fraction of all aggregate that passes a sieve (Eckardt 4.5 between measured sieves). */
export function fractionPassing(grading: Grading, size: number): number {
  if (grading.type === 'fuller') return Math.min(1, (size / grading.maxSize) ** grading.exponent);
  const sieves = sortedSieves(grading);
  const above = sieves.findIndex((sieve) => sieve.size >= size);
  if (above <= 0) return above < 0 ? 1 : sieves[0].passing / 100;
  const [lower, upper] = [sieves[above - 1], sieves[above]];
  const along = Math.log(size / lower.size) / Math.log(upper.size / lower.size);
  return (lower.passing + along * (upper.passing - lower.passing)) / 100;
}

/** The classes from the largest grain down to `minSize`. */
export function sizeClasses(grading: Grading, minSize: number): SizeClass[] {
  const maxSize = largestSize(grading);
  const count = Math.ceil(Math.log(maxSize / minSize) / Math.log(FULLER_CLASS_RATIO) - 1e-9);
  const inner =
    grading.type === 'fuller'
      ? Array.from({ length: count - 1 }, (_, index) => minSize * (maxSize / minSize) ** ((index + 1) / count))
      : sortedSieves(grading)
          .map(({ size }) => size)
          .filter((size) => size > minSize && size < maxSize);
  const limits = [minSize, ...inner, maxSize];
  return limits
    .slice(1)
    .map((max, index) => ({
      min: limits[index],
      max,
      share: fractionPassing(grading, max) - fractionPassing(grading, limits[index]),
    }))
    .reverse();
}

/**
 * A sieve size within a class, such that the volume (or in the plane the area) is spread evenly over its logarithm.
 * Eckardt 4.10, where `dimension` is 3.
 */
export function drawSize({ min, max }: SizeClass, dimension: number, uniform: number): number {
  return (max * min) / (uniform * min ** dimension + (1 - uniform) * max ** dimension) ** (1 / dimension);
}
