import { toBuckets, type Buckets } from '../math/lists';
import type { BlockMatrix } from './block-matrix';
import { dissectionOrder } from './dissection';
import { WholeSolveFactor, type Factor, type WeakestPivot } from './factor';

/** A row-by-row LDLᵀ factorisation in plain TypeScript: the fallback without Rust, and the addon's test oracle. */
export class PortableFactor extends WholeSolveFactor implements Factor {
  readonly entries: number;
  readonly operations: number;
  private readonly oldOfNew: Int32Array;
  /** For each reordered row, its entries on and left of the diagonal: their columns, and their places in the values. */
  private readonly lower: Buckets;
  private readonly sources: Int32Array;
  private readonly parent: Int32Array;
  private readonly columnStart: Float64Array;
  private rows = new Int32Array(0);
  private values = new Float64Array(0);
  private readonly pivots: Float64Array;
  private readonly work: Float64Array;

  constructor(matrix: BlockMatrix) {
    super(matrix.size);
    const { block, size, rowStart, columns } = matrix;
    const nodeOrder = dissectionOrder(matrix);
    this.oldOfNew = Int32Array.from({ length: size }, (_, k) => nodeOrder[Math.floor(k / block)] * block + (k % block));
    const newOfOld = new Int32Array(size);
    this.oldOfNew.forEach((old, k) => (newOfOld[old] = k));
    const byRow = (itemOf: (column: number, place: number) => number): Buckets =>
      toBuckets(size, (add) => {
        for (let row = 0; row * block < size; row++) {
          for (let place = rowStart[row] * block * block; place < rowStart[row + 1] * block * block; place++) {
            const i = row * block + (Math.floor(place / block) % block);
            const j = columns[Math.floor(place / (block * block))] * block + (place % block);
            if (i <= j) add(Math.max(newOfOld[i], newOfOld[j]), itemOf(Math.min(newOfOld[i], newOfOld[j]), place));
          }
        }
      });
    this.lower = byRow((column) => column);
    this.sources = byRow((_, place) => place).items;

    this.parent = new Int32Array(size).fill(-1);
    const heights = new Float64Array(size);
    const seenIn = new Int32Array(size).fill(-1);
    for (let row = 0; row < size; row++) {
      seenIn[row] = row;
      for (let at = this.lower.start[row]; at < this.lower.start[row + 1]; at++) {
        for (let column = this.lower.items[at]; seenIn[column] !== row; column = this.parent[column]) {
          if (this.parent[column] < 0) this.parent[column] = row;
          seenIn[column] = row;
          heights[column]++;
        }
      }
    }
    this.columnStart = new Float64Array(size + 1);
    heights.forEach((height, column) => (this.columnStart[column + 1] = this.columnStart[column] + height));
    this.entries = this.columnStart[size] + size;
    this.operations = heights.reduce((sum, height) => sum + height * height, 0);
    [this.pivots, this.work] = [0, 1].map(() => new Float64Array(size));
  }

  factorise(matrixValues: Float64Array, fixed: Uint8Array): WeakestPivot {
    const { oldOfNew, lower, sources, parent, pivots, work } = this;
    const size = oldOfNew.length;
    if (this.values.length === 0) {
      this.rows = new Int32Array(this.entries);
      this.values = new Float64Array(this.entries);
    }
    const { rows, values } = this;
    const columnStart = Int32Array.from(this.columnStart);
    const columnEnd = columnStart.slice();
    const seenIn = new Int32Array(size).fill(-1);
    const stack = new Int32Array(size);
    const weakest = { unknown: 0, ratio: 1 };
    work.fill(0);
    for (let row = 0; row < size; row++) {
      // The pattern of this row is what its entries reach in the elimination tree, children first.
      let top = size;
      seenIn[row] = row;
      for (let at = lower.start[row]; at < lower.start[row + 1]; at++) {
        let column = lower.items[at];
        work[column] =
          fixed[oldOfNew[row]] || fixed[oldOfNew[column]] ? Number(column === row) : matrixValues[sources[at]];
        let depth = 0;
        for (; seenIn[column] !== row; column = parent[column]) seenIn[(stack[depth++] = column)] = row;
        while (depth > 0) stack[--top] = stack[--depth];
      }
      const diagonal = work[row];
      let pivot = diagonal;
      work[row] = 0;
      for (; top < size; top++) {
        const column = stack[top];
        const entry = work[column];
        const end = columnEnd[column]++;
        work[column] = 0;
        for (let at = columnStart[column]; at < end; at++) work[rows[at]] -= values[at] * entry;
        rows[end] = row;
        values[end] = entry / pivots[column];
        pivot -= values[end] * entry;
      }
      if (!(pivot > 0)) return { unknown: oldOfNew[row], ratio: 0 };
      if (pivot < weakest.ratio * diagonal) Object.assign(weakest, { unknown: oldOfNew[row], ratio: pivot / diagonal });
      pivots[row] = pivot;
    }
    return weakest;
  }

  solve(x: Float64Array): void {
    const { oldOfNew, columnStart, rows, values, pivots, work } = this;
    for (let k = 0; k < work.length; k++) work[k] = x[oldOfNew[k]];
    for (let column = 0; column < work.length; column++) {
      const known = work[column];
      if (known === 0) continue;
      for (let at = columnStart[column] | 0, end = columnStart[column + 1] | 0; at < end; at++)
        work[rows[at]] -= values[at] * known;
    }
    for (let column = work.length - 1; column >= 0; column--) {
      let sum = work[column] / pivots[column];
      for (let at = columnStart[column] | 0, end = columnStart[column + 1] | 0; at < end; at++)
        sum -= values[at] * work[rows[at]];
      x[oldOfNew[column]] = work[column] = sum;
    }
  }
}
