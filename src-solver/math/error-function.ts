/** The complementary error function for x ≥ 0, to about 1e-16 absolutely, from the series of erf whose terms are all positive. */
export function erfc(x: number): number {
  if (x > 6) return 0;
  let sum = 0;
  for (let k = 1, term = x; term > 1e-17 * sum; k += 2) {
    sum += term;
    term *= (2 * x * x) / (k + 2);
  }
  return Math.max(0, 1 - (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum);
}
