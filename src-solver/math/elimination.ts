/**
 * Solves a small dense system by Gaussian elimination with row pivoting, without allocating. Both are row-major:
 * `matrix` is used up, and the `columns` right-hand sides become the solutions. Returns false if it is singular.
 */
export function solveInPlace(matrix: Float64Array, size: number, right: Float64Array, columns = 1): boolean {
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(matrix[i * size + k]) > Math.abs(matrix[best * size + k])) best = i;
    if (best !== k) {
      swapRows(matrix, size, k, best);
      swapRows(right, columns, k, best);
    }
    const pivot = matrix[k * size + k];
    if (!(Math.abs(pivot) > 0)) return false;
    for (let i = k + 1; i < size; i++) {
      const factor = matrix[i * size + k] / pivot;
      if (factor === 0) continue;
      for (let j = k + 1; j < size; j++) matrix[i * size + j] -= factor * matrix[k * size + j];
      for (let j = 0; j < columns; j++) right[i * columns + j] -= factor * right[k * columns + j];
    }
  }
  for (let k = size - 1; k >= 0; k--) {
    for (let j = 0; j < columns; j++) {
      let sum = right[k * columns + j];
      for (let i = k + 1; i < size; i++) sum -= matrix[k * size + i] * right[i * columns + j];
      right[k * columns + j] = sum / matrix[k * size + k];
    }
  }
  return true;
}

function swapRows(values: Float64Array, width: number, a: number, b: number): void {
  for (let j = 0; j < width; j++) {
    const kept = values[a * width + j];
    values[a * width + j] = values[b * width + j];
    values[b * width + j] = kept;
  }
}

/** The product of row-major matrices, of which `a` has `rows`. */
export function multiply(a: Float64Array, b: Float64Array, rows: number): Float64Array {
  const inner = a.length / rows;
  const columns = b.length / inner;
  const product = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < inner; k++) {
      const factor = a[i * inner + k];
      if (factor !== 0) for (let j = 0; j < columns; j++) product[i * columns + j] += factor * b[k * columns + j];
    }
  }
  return product;
}

export function transpose(a: Float64Array, rows: number): Float64Array {
  const columns = a.length / rows;
  const turned = new Float64Array(a.length);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) turned[j * rows + i] = a[i * columns + j];
  return turned;
}

/** out = a x, for a row-major matrix of `rows` × `columns`. */
export function applyMatrix(a: Float64Array, rows: number, columns: number, x: Float64Array, out: Float64Array): void {
  for (let i = 0, at = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0; j < columns; j++) sum += a[at++] * x[j];
    out[i] = sum;
  }
}
