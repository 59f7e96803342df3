import { invert } from '../../src-solver/math/dense';

/**
 * Perram and Wertheim's contact function, which shares nothing with the product's test: the square of the factor
 * by which both ellipsoids could grow before they touch.
 */
export function contactFunction(a, b) {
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
    const [left, right] = [0.382, 0.618].map((share) => low + share * (high - low));
    [low, high] = at(left) < at(right) ? [left, high] : [low, right];
  }
  return at((low + high) / 2);
}

export const listGrains = (grains) =>
  Array.from({ length: grains.length / 15 }, (_, index) => grains.subarray(15 * index, 15 * index + 15));
