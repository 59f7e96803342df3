/** The test of a weighted Delaunay triangulation: in floating point where that is certain, and else in integers. */

/** A bound on the rounding error, as a share of the sum of the sizes of all terms. */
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

/**
 * Of five points as x, y, z and weight (a squared radius), the first four with a positive volume. Positive if the fifth
 * has a negative power to the sphere that is orthogonal to those four.
 */
export function powerTest(points: number[][]): number {
  const rows = points.slice(0, 4).map((point) => {
    const [x, y, z, weight] = point.map((value, axis) => value - points[4][axis]);
    const squared = x * x + y * y + z * z;
    return { x, y, z, lift: squared - weight, liftSize: squared + Math.abs(weight) };
  });
  let [determinant, size] = [0, 0];
  for (const split of SPLITS) {
    const [a, b, c, d] = split.map((row) => rows[row]);
    determinant += (a.x * b.y - b.x * a.y) * (c.z * d.lift - d.z * c.lift);
    size += (Math.abs(a.x * b.y) + Math.abs(b.x * a.y)) * (Math.abs(c.z) * d.liftSize + Math.abs(d.z) * c.liftSize);
  }
  return Math.abs(determinant) > ROUNDING * size ? -determinant : exactTest(points);
}
