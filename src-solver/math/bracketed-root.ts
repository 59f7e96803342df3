const GROWTH = 8;
const PRECISION = 1e-15;

/**
 * A root in (0, `limit`] of a function that is negative at 0, or NaN if it stays negative. The bracket is widened from
 * `guess` and then closed by the Anderson–Björck form of regula falsi, to the last digits of the root itself.
 */
export function rootAboveZero(valueAt: (x: number) => number, atZero: number, guess: number, limit = Infinity): number {
  let [kept, keptValue] = [0, atZero];
  let newest = Math.min(guess, limit);
  let newestValue = valueAt(newest);
  for (let widening = 0; !(newestValue >= 0); widening++) {
    if (newest === limit || widening === 100) return NaN;
    kept = newest;
    keptValue = newestValue;
    newest = Math.min(GROWTH * newest, limit);
    newestValue = valueAt(newest);
  }
  for (let iteration = 0; iteration < 300 && newestValue !== 0; iteration++) {
    const width = kept - newest;
    // A very flat end makes the secant creep, which an occasional halving ends.
    const isHalving = iteration > 6 && iteration % 3 === 0;
    const step = isHalving ? width / 2 : (width * newestValue) / (newestValue - keptValue);
    if (Math.abs(step) <= PRECISION * newest) break;
    const value = valueAt(newest + step);
    if (value > 0 === newestValue > 0) {
      const shrink = 1 - value / newestValue;
      if (!isHalving) keptValue *= shrink > 0.1 ? shrink : 0.5;
    } else {
      kept = newest;
      keptValue = newestValue;
    }
    newest += step;
    newestValue = value;
  }
  return newest;
}

/** What is left of an interval after halving it towards the place where `isBelow` turns false. */
export function bisect(isBelow: (x: number) => boolean, low: number, high: number, halvings: number): [number, number] {
  for (let halving = 0; halving < halvings; halving++) {
    const middle = (low + high) / 2;
    if (isBelow(middle)) low = middle;
    else high = middle;
  }
  return [low, high];
}
