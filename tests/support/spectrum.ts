import { diagonalise } from '../../src-solver/math/dense';

/** Of a symmetric row-major matrix, ascending. */
export function eigenvaluesOf(matrix) {
  const size = Math.sqrt(matrix.length);
  const values = Float64Array.from(matrix);
  diagonalise(values, size, new Float64Array(size * size));
  return [...values.filter((_, at) => at % (size + 1) === 0)].sort((a, b) => a - b);
}

/** The dense form of anything that multiplies. */
export function denseOf(matrix) {
  const { size } = matrix;
  const dense = new Float64Array(size * size);
  for (let column = 0; column < size; column++)
    matrix.multiply(
      new Float64Array(size).fill(1, column, column + 1),
      dense.subarray(column * size, (column + 1) * size),
    );
  return dense;
}
