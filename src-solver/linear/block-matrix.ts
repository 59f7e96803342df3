import { GrowingList, toBuckets } from '../math/lists';

/** Sets of nodes that are all coupled to each other, such as elements. */
export interface Cliques {
  start: Int32Array;
  nodes: Int32Array;
}

/**
 * A symmetric matrix as the upper triangle of a grid of square blocks, one block row per node.
 * Columns ascend within a row, so its first block is the diagonal one, stored in full. Blocks are row-major.
 */
export class BlockMatrix {
  readonly values: Float64Array;

  constructor(
    readonly block: number,
    readonly rowStart: Int32Array,
    readonly columns: Int32Array,
  ) {
    this.values = new Float64Array(columns.length * block * block);
  }

  static coupling(block: number, nodeCount: number, cliqueSets: Cliques[]): BlockMatrix {
    const incidences = cliqueSets.map(({ start, nodes }) =>
      toBuckets(nodeCount, (add) => {
        for (let clique = 0; clique + 1 < start.length; clique++) {
          for (let at = start[clique]; at < start[clique + 1]; at++) add(nodes[at], clique);
        }
      }),
    );
    const rowStart = new Int32Array(nodeCount + 1);
    const columns = new GrowingList(Int32Array, 8 * nodeCount);
    const lastRow = new Int32Array(nodeCount).fill(-1);
    for (let row = 0; row < nodeCount; row++) {
      columns.push(row);
      for (let set = 0; set < cliqueSets.length; set++) {
        const { start, nodes } = cliqueSets[set];
        const { start: listStart, items } = incidences[set];
        for (let entry = listStart[row]; entry < listStart[row + 1]; entry++) {
          for (let at = start[items[entry]]; at < start[items[entry] + 1]; at++) {
            const column = nodes[at];
            if (column <= row || lastRow[column] === row) continue;
            lastRow[column] = row;
            columns.push(column);
            const sorted = columns.values;
            let slot = columns.length - 1;
            for (; sorted[slot - 1] > column; slot--) sorted[slot] = sorted[slot - 1];
            sorted[slot] = column;
          }
        }
      }
      rowStart[row + 1] = columns.length;
    }
    return new BlockMatrix(block, rowStart, columns.toArray());
  }

  get size(): number {
    return (this.rowStart.length - 1) * this.block;
  }

  /** The position of a block among `columns`. It must be in the pattern, with `row` ≤ `column`. */
  slotOf(row: number, column: number): number {
    const { rowStart, columns } = this;
    let low = rowStart[row];
    for (let high = rowStart[row + 1] - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (columns[middle] < column) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The position of an unknown's diagonal entry among `values`. */
  diagonalOf(unknown: number): number {
    const { block } = this;
    return block * block * this.rowStart[Math.floor(unknown / block)] + (block + 1) * (unknown % block);
  }

  eachBlock(visit: (row: number, column: number, slot: number) => void): void {
    const { rowStart, columns } = this;
    for (let row = 0; row + 1 < rowStart.length; row++)
      for (let slot = rowStart[row]; slot < rowStart[row + 1]; slot++) visit(row, columns[slot], slot);
  }

  largestDiagonal(): number {
    let largest = 0;
    for (let unknown = 0; unknown < this.size; unknown++)
      largest = Math.max(largest, this.values[this.diagonalOf(unknown)]);
    return largest;
  }

  withSamePattern(): BlockMatrix {
    return new BlockMatrix(this.block, this.rowStart, this.columns);
  }

  /** Adds a dense symmetric row-major matrix on `count` nodes, listed in `nodes` from `first` on. */
  addClique(nodes: Int32Array, first: number, count: number, dense: Float64Array): void {
    const { block, rowStart, columns, values } = this;
    const width = count * block;
    for (let a = 0; a < count; a++) {
      const row = nodes[first + a];
      for (let b = 0; b < count; b++) {
        const column = nodes[first + b];
        if (column < row) continue;
        let slot = rowStart[row];
        while (columns[slot] < column) slot++;
        let target = slot * block * block;
        for (let i = 0, source = block * (a * width + b); i < block; i++, source += width) {
          for (let j = 0; j < block; j++) values[target++] += dense[source + j];
        }
      }
    }
  }

  /** out = this × x */
  multiply(x: Float64Array, out: Float64Array): void {
    out.fill(0);
    if (this.block === 2) this.addProductOfPairs(x, out);
    else this.addProduct(x, out);
  }

  private addProductOfPairs(x: Float64Array, out: Float64Array): void {
    const { rowStart, columns, values } = this;
    for (let row = 0; row + 1 < rowStart.length; row++) {
      const x0 = x[2 * row];
      const x1 = x[2 * row + 1];
      let at = 4 * rowStart[row];
      let sum0 = values[at] * x0 + values[at + 1] * x1;
      let sum1 = values[at + 2] * x0 + values[at + 3] * x1;
      for (let slot = rowStart[row] + 1, end = rowStart[row + 1]; slot < end; slot++) {
        at += 4;
        const column = 2 * columns[slot];
        const a = values[at];
        const b = values[at + 1];
        const c = values[at + 2];
        const d = values[at + 3];
        sum0 += a * x[column] + b * x[column + 1];
        sum1 += c * x[column] + d * x[column + 1];
        out[column] += a * x0 + c * x1;
        out[column + 1] += b * x0 + d * x1;
      }
      out[2 * row] += sum0;
      out[2 * row + 1] += sum1;
    }
  }

  private addProduct(x: Float64Array, out: Float64Array): void {
    const { block, rowStart, columns, values } = this;
    for (let row = 0; row + 1 < rowStart.length; row++) {
      for (let slot = rowStart[row], at = slot * block * block; slot < rowStart[row + 1]; slot++) {
        const column = block * columns[slot];
        const mirror = slot > rowStart[row] ? 1 : 0;
        for (let i = block * row; i < block * (row + 1); i++) {
          const own = mirror * x[i];
          let sum = 0;
          for (let j = column; j < column + block; j++, at++) {
            sum += values[at] * x[j];
            out[j] += values[at] * own;
          }
          out[i] += sum;
        }
      }
    }
  }
}
