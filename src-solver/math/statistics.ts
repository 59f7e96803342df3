import { bisect } from './bracketed-root';

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);
export const mean = (values: readonly number[]): number => sum(values) / values.length;

/** P(|T| ≤ t) for Student's distribution: Abramowitz and Stegun, 26.7.3 and 26.7.4, with t = √ν tan θ. */
function studentMass(theta: number, degrees: number): number {
  const isOdd = degrees % 2 === 1;
  const cosine = Math.cos(theta);
  let series = 0;
  for (let power = isOdd ? 1 : 0, term = isOdd ? cosine : 1; power <= degrees - 2; power += 2) {
    series += term;
    term *= (cosine ** 2 * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (theta + Math.sin(theta) * series) : Math.sin(theta) * series;
}

/** The t that holds 95% of Student's distribution between −t and t. */
export function student95(degrees: number): number {
  const [low] = bisect((theta) => studentMass(theta, degrees) < 0.95, 0, Math.PI / 2, 44);
  return Math.sqrt(degrees) * Math.tan(low);
}

/** Of a sample, with n − 1. */
export function standardDeviation(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

export interface Statistics {
  count: number;
  mean: number;
  min: number;
  max: number;
  /** These two need two values. The mean's 95% confidence interval reaches `confidence` to either side. */
  deviation?: number;
  confidence?: number;
}

export function describeSample(values: readonly number[]): Statistics | undefined {
  const count = values.length;
  if (count === 0) return undefined;
  const plain = { count, mean: mean(values), min: Math.min(...values), max: Math.max(...values) };
  if (count === 1) return plain;
  const deviation = standardDeviation(values);
  return { ...plain, deviation, confidence: (student95(count - 1) * deviation) / Math.sqrt(count) };
}

/** Least squares of y on x. */
export function fitLine(x: readonly number[], y: readonly number[]): { slope: number; intercept: number } {
  const [meanX, meanY] = [mean(x), mean(y)];
  const slope = sum(x.map((one, at) => (one - meanX) * (y[at] - meanY))) / sum(x.map((one) => (one - meanX) ** 2));
  return { slope, intercept: meanY - slope * meanX };
}
