/** The lower incomplete gamma function, by its series. */
export function lowerGamma(s: number, x: number): number {
  let sum = 1 / s;
  for (let k = 1, term = sum; term > 1e-17 * sum; k++) sum += term *= x / (s + k);
  return sum * x ** s * Math.exp(-x);
}
