/** Simpson's rule. */
export function integrate(curve, from, to, pieces = 20000) {
  const step = (to - from) / pieces;
  let sum = curve(from) + curve(to);
  for (let i = 1; i < pieces; i++) sum += (i % 2 ? 4 : 2) * curve(from + i * step);
  return (sum * step) / 3;
}
