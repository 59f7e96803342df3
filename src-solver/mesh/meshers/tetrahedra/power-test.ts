/** The test of a weighted Delaunay triangulation: in floating point where that is certain, and else in integers. */

/** A bound on the rounding error, as a fraction of the sum of the sizes of all terms. */
const ROUNDING = 64 * Number.EPSILON;
/** Each pair of rows with its complement, in an order that makes the permutation even. */
const SPLITS = [
  [0, 1, 2, 3],
  [0, 2, 3, 1],
  [0, 3, 1, 2],
  [1, 2, 0, 3],
  [1, 3, 2, 0],
  [2, 3, 0, 1],
];

function exactTest(points: number[][]): number {
  const parts = points.map((point) =>
    point.map((value) => {
      let bits = 0;
      for (; !Number.isInteger(value); bits += 16) value *= 2 ** 16;
      return { whole: BigInt(value), bits };
    }),
  );
  const most = Math.max(...parts.flat().map(({ bits }) => bits));
  const scaled = parts.map((point) =>
    point.map(({ whole, bits }, axis) => whole << BigInt((axis < 3 ? most : 2 * most) - bits)),
  );
  const rows = scaled.slice(0, 4).map((point) => {
    const [x, y, z, weight] = point.map((value, axis) => value - scaled[4][axis]);
    return [x, y, z, x * x + y * y + z * z - weight];
  });
  const minor = (a: number, b: number, at: number): bigint =>
    rows[a][at] * rows[b][at + 1] - rows[b][at] * rows[a][at + 1];
  const determinant = SPLITS.reduce((sum, [a, b, c, d]) => sum + minor(a, b, 0) * minor(c, d, 2), 0n);
  return determinant < 0n ? 1 : determinant > 0n ? -1 : 0;
}

/** Per point, from the fifth: x, y, z, the lifted height, and the size of that height's terms. */
const rows = new Float64Array(20);

/**
 * Of five points as x, y, z and weight (a squared radius), the first four with a positive volume. Positive if the fifth
 * has a negative power to the sphere that is orthogonal to those four.
 */
export function powerTest(points: number[][]): number {
  const last = points[4];
  for (let row = 0, at = 0; row < 4; row++, at += 5) {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) squared += (rows[at + axis] = points[row][axis] - last[axis]) ** 2;
    const weight = points[row][3] - last[3];
    rows[at + 3] = squared - weight;
    rows[at + 4] = squared + Math.abs(weight);
  }
  let determinant = 0;
  let size = 0;
  for (let split = 0; split < SPLITS.length; split++) {
    const a = 5 * SPLITS[split][0];
    const b = 5 * SPLITS[split][1];
    const c = 5 * SPLITS[split][2];
    const d = 5 * SPLITS[split][3];
    determinant +=
      (rows[a] * rows[b + 1] - rows[b] * rows[a + 1]) * (rows[c + 2] * rows[d + 3] - rows[d + 2] * rows[c + 3]);
    size +=
      (Math.abs(rows[a] * rows[b + 1]) + Math.abs(rows[b] * rows[a + 1])) *
      (Math.abs(rows[c + 2]) * rows[d + 4] + Math.abs(rows[d + 2]) * rows[c + 4]);
  }
  return Math.abs(determinant) > ROUNDING * size ? -determinant : exactTest(points);
}
