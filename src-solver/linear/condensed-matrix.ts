import { GrowingList } from '../math/lists';
import { BlockMatrix } from './block-matrix';

/** Visits the columns and entries of one row of T. */
export type Expansion = (unknown: number, visit: (column: number, weight: number) => void) => void;

/** A row of T at a tied node, and the entries of K that join its unknown to the other such rows. */
interface TiedRow {
  columns: number[];
  weights: number[];
  partners: { row: TiedRow; source: number }[];
}

/** Tᵀ K T, for a T that differs from the identity in a few rows and may have more columns than rows. */
export class CondensedMatrix {
  readonly matrix: BlockMatrix;
  /** The unknowns that T leaves out. Each has a 1 on the diagonal and nothing else. */
  readonly idle: Int32Array;
  /** Where each block of K goes, or −1 if T changes it. */
  private readonly slots: Int32Array;
  /** The entries between a tied node and a free one, as triples. */
  private readonly sources = new GrowingList(Int32Array);
  private readonly targets = new GrowingList(Int32Array);
  private readonly weights = new GrowingList(Float64Array);
  /** The entries among tied nodes are multiplied out at each update: as triples they would number the square of a row's length. */
  private readonly tiedRows = new Map<number, TiedRow>();
  private readonly product: Float64Array;

  /** `isTied` flags the nodes with a row of T that is not the identity's. */
  constructor(
    private readonly original: BlockMatrix,
    nodeCount: number,
    private readonly isTied: Uint8Array,
    private readonly expand: Expansion,
  ) {
    const { block } = original;
    this.matrix = this.createPattern(nodeCount);
    this.product = new Float64Array(this.matrix.size);
    this.slots = new Int32Array(original.columns.length).fill(-1);
    original.eachBlock((row, column, slot) => {
      if (!isTied[row] && !isTied[column]) return void (this.slots[slot] = this.matrix.slotOf(row, column));
      for (let entry = 0; entry < block * block; entry++) {
        const source = block * block * slot + entry;
        const [first, second] = [block * row + Math.floor(entry / block), block * column + (entry % block)];
        this.route(source, first, second);
        if (row !== column) this.route(source, second, first);
      }
    });

    const isUsed = new Uint8Array(this.matrix.size);
    for (let unknown = 0; unknown < original.size; unknown++) expand(unknown, (column) => (isUsed[column] = 1));
    this.idle = new Int32Array(isUsed.length).map((_, unknown) => unknown).filter((unknown) => !isUsed[unknown]);
    this.update();
  }

  private tiedRow(unknown: number): TiedRow {
    const known = this.tiedRows.get(unknown);
    if (known) return known;
    const row: TiedRow = { columns: [], weights: [], partners: [] };
    this.expand(unknown, (column, weight) => void (row.columns.push(column), row.weights.push(weight)));
    this.tiedRows.set(unknown, row);
    return row;
  }

  private createPattern(nodeCount: number): BlockMatrix {
    const { isTied } = this;
    const { block } = this.original;
    const reachOf = (node: number): number[] =>
      Array.from({ length: block }, (_, axis) => this.tiedRow(block * node + axis).columns)
        .flat()
        .map((column) => Math.floor(column / block));
    const [start, nodes] = [new GrowingList(Int32Array), new GrowingList(Int32Array)];
    const addPair = (a: number, b: number): void => {
      nodes.push(a);
      nodes.push(b);
      start.push(nodes.length);
    };
    // Along a mortar seam many nodes reach the same ones, and a clique costs the square of its size.
    const cliques = new Set<string>();
    start.push(0);
    this.original.eachBlock((row, column) => {
      if (!isTied[row] && !isTied[column]) return addPair(row, column);
      if (isTied[row] !== isTied[column]) {
        const [tied, free] = isTied[row] ? [row, column] : [column, row];
        return new Set(reachOf(tied)).forEach((node) => addPair(node, free));
      }
      const clique = Int32Array.from(new Set([...reachOf(row), ...reachOf(column)])).sort();
      const key = String(clique);
      if (cliques.has(key)) return;
      cliques.add(key);
      nodes.pushAll(clique);
      start.push(nodes.length);
    });
    return BlockMatrix.coupling(block, nodeCount, [{ start: start.toArray(), nodes: nodes.toArray() }]);
  }

  private entryOf(i: number, j: number): number {
    const { block } = this.matrix;
    return (
      block * (block * this.matrix.slotOf(Math.floor(i / block), Math.floor(j / block)) + (i % block)) + (j % block)
    );
  }

  /** Notes where the entry of K between two unknowns goes. */
  private route(source: number, first: number, second: number): void {
    const nodeOf = (unknown: number): number => Math.floor(unknown / this.matrix.block);
    if (this.isTied[nodeOf(first)] && this.isTied[nodeOf(second)])
      return void this.tiedRow(first).partners.push({ row: this.tiedRow(second), source });
    this.expand(first, (i, left) =>
      this.expand(second, (j, right) => {
        if (nodeOf(i) > nodeOf(j)) return;
        this.sources.push(source);
        this.targets.push(this.entryOf(i, j));
        this.weights.push(left * right);
      }),
    );
  }

  /** Adds tᵀ (k T) for one tied row t of T, where k is that row of K among the tied nodes. */
  private addTied({ columns: own, weights, partners }: TiedRow): void {
    const { product } = this;
    const { block, rowStart, columns, values } = this.matrix;
    for (const { row, source } of partners) {
      const stiffness = this.original.values[source];
      for (let at = 0; at < row.columns.length; at++) product[row.columns[at]] += stiffness * row.weights[at];
    }
    own.forEach((unknown, at) => {
      const node = Math.floor(unknown / block);
      for (let slot = rowStart[node]; slot < rowStart[node + 1]; slot++) {
        const [to, from] = [block * (block * slot + (unknown % block)), block * columns[slot]];
        for (let j = 0; j < block; j++) values[to + j] += weights[at] * product[from + j];
      }
    });
    for (const { row } of partners) for (const column of row.columns) product[column] = 0;
  }

  /** Follows the values that K has now. */
  update(): void {
    const { slots, sources, targets, weights } = this;
    const from = this.original.values;
    const to = this.matrix.values;
    const size = this.matrix.block ** 2;
    to.fill(0);
    for (let slot = 0; slot < slots.length; slot++) {
      if (slots[slot] >= 0) for (let k = 0; k < size; k++) to[size * slots[slot] + k] = from[size * slot + k];
    }
    for (let at = 0; at < sources.length; at++) to[targets.values[at]] += weights.values[at] * from[sources.values[at]];
    for (const row of this.tiedRows.values()) this.addTied(row);
    for (const unknown of this.idle) to[this.matrix.diagonalOf(unknown)] = 1;
  }
}
