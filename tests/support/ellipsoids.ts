import { invert } from '../../src-solver/math/dense';

/**
 * Perram and Wertheim's contact function, which shares nothing with the product's test: the square of the factor
 * by which both ellipsoids could grow before they touch. The search ends early at a value above `enough`.
 */
export function contactFunction(a, b, enough = Infinity) {
  const spread = (grain) =>
    Array.from({ length: 9 }, (_, at) =>
      [0, 1, 2].reduce(
        (sum, k) => sum + grain[3 + k] ** 2 * grain[6 + 3 * k + (at % 3)] * grain[6 + 3 * k + Math.floor(at / 3)],
        0,
      ),
    );
  const [first, second] = [spread(a), spread(b)];
  const offset = [0, 1, 2].map((axis) => b[axis] - a[axis]);
  const at = (s) =>
    s *
    (1 - s) *
    invert(
      first.map((value, i) => (1 - s) * value + s * second[i]),
      3,
    ).reduce((sum, value, i) => sum + value * offset[i % 3] * offset[Math.floor(i / 3)], 0);
  let [low, high] = [0, 1];
  for (let round = 0; round < 30; round++) {
    const [left, right] = [0.382, 0.618].map((fraction) => low + fraction * (high - low));
    const [atLeft, atRight] = [at(left), at(right)];
    if (Math.max(atLeft, atRight) > enough) return Math.max(atLeft, atRight);
    [low, high] = atLeft < atRight ? [left, high] : [low, right];
  }
  return at((low + high) / 2);
}

export const listGrains = (grains) =>
  Array.from({ length: grains.length / 15 }, (_, index) => grains.subarray(15 * index, 15 * index + 15));

/** The least value of the contact function over all pairs whose enclosing balls meet, and the number of those pairs. */
export function closestContact(grains) {
  const CELL = 2;
  const cells = new Map();
  const seenBy = new Int32Array(grains.length).fill(-1);
  let [least, pairs] = [Infinity, 0];
  grains.forEach((grain, own) => {
    const [xs, ys, zs] = [0, 1, 2].map((axis) =>
      [-1, 1].map((sign) => Math.floor((grain[axis] + sign * grain[3]) / CELL)),
    );
    for (let i = xs[0]; i <= xs[1]; i++) {
      for (let j = ys[0]; j <= ys[1]; j++) {
        for (let k = zs[0]; k <= zs[1]; k++) {
          const key = i + 1000 * (j + 1000 * k);
          if (!cells.has(key)) cells.set(key, []);
          for (const earlier of cells.get(key)) {
            if (seenBy[earlier] === own) continue;
            seenBy[earlier] = own;
            const other = grains[earlier];
            if (Math.hypot(grain[0] - other[0], grain[1] - other[1], grain[2] - other[2]) > grain[3] + other[3])
              continue;
            least = Math.min(least, contactFunction(grain, other, 1.2));
            pairs++;
          }
          cells.get(key).push(own);
        }
      }
    }
  });
  return { least, pairs };
}
