/** Inverts a square row-major matrix by Gauss–Jordan elimination; undefined if it is singular. */
export function invert(matrix: ArrayLike<number>, size: number): Float64Array | undefined {
  const rows = Array.from({ length: size }, (_, i) =>
    Float64Array.from({ length: 2 * size }, (_, j) => (j < size ? matrix[i * size + j] : Number(j - size === i))),
  );
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    const pivot = rows[k][k];
    if (!(Math.abs(pivot) > 0)) return undefined;
    for (let j = 0; j < 2 * size; j++) rows[k][j] /= pivot;
    for (let i = 0; i < size; i++) {
      const factor = i === k ? 0 : rows[i][k];
      for (let j = 0; j < 2 * size; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  return Float64Array.from({ length: size * size }, (_, at) => rows[Math.floor(at / size)][size + (at % size)]);
}

/** Inverts a 3 × 3 matrix, and returns its determinant. */
export function invert3(matrix: Float64Array, out: Float64Array, to: number): number {
  for (let i = 0; i < 3; i++) {
    const i1 = 3 * ((i + 1) % 3);
    const i2 = 3 * ((i + 2) % 3);
    for (let j = 0; j < 3; j++) {
      const j1 = (j + 1) % 3;
      const j2 = (j + 2) % 3;
      out[to + 3 * j + i] = matrix[i1 + j1] * matrix[i2 + j2] - matrix[i1 + j2] * matrix[i2 + j1];
    }
  }
  const determinant = matrix[0] * out[to] + matrix[1] * out[to + 3] + matrix[2] * out[to + 6];
  for (let k = 0; k < 9; k++) out[to + k] /= determinant;
  return determinant;
}

/**
 * Cyclic Jacobi rotations. On return the diagonal of the symmetric `matrix` holds the eigenvalues, in no
 * particular order, and column k of `vectors` the eigenvector of the k-th.
 */
export function diagonalise(matrix: Float64Array, size: number, vectors: Float64Array): void {
  for (let i = 0; i < size * size; i++) vectors[i] = i % (size + 1) === 0 ? 1 : 0;
  for (let sweep = 0, isDone = false; sweep < 50 && !isDone; sweep++) {
    isDone = true;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        const coupling = matrix[p * size + q];
        const first = matrix[p * size + p];
        const second = matrix[q * size + q];
        if (Math.abs(coupling) <= 1e-16 * (Math.abs(first) + Math.abs(second))) continue;
        isDone = false;
        const ratio = (second - first) / (2 * coupling);
        const tangent = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
        const cosine = 1 / Math.sqrt(tangent * tangent + 1);
        rotate(matrix, p, q, size, size, cosine, tangent * cosine);
        rotate(matrix, p * size, q * size, 1, size, cosine, tangent * cosine);
        rotate(vectors, p, q, size, size, cosine, tangent * cosine);
        matrix[p * size + q] = matrix[q * size + p] = 0;
      }
    }
  }
}

function rotate(
  values: Float64Array,
  p: number,
  q: number,
  stride: number,
  count: number,
  cosine: number,
  sine: number,
): void {
  for (let k = 0; k < count * stride; k += stride) {
    const a = values[p + k];
    const b = values[q + k];
    values[p + k] = cosine * a - sine * b;
    values[q + k] = sine * a + cosine * b;
  }
}
