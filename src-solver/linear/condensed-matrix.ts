import { GrowingList } from '../math/lists';
import { BlockMatrix } from './block-matrix';

/** Visits the columns and entries of one row of T. */
export type Expansion = (unknown: number, visit: (column: number, weight: number) => void) => void;

/** Tᵀ K T, for a T that differs from the identity in a few rows and may have more columns than rows. */
export class CondensedMatrix {
  readonly matrix: BlockMatrix;
  /** The unknowns that T leaves out. Each has a 1 on the diagonal and nothing else. */
  readonly idle: Int32Array;
  /** Where each block of K goes, or −1 if T changes it. */
  private readonly slots: Int32Array;
  /** The entries of the changed blocks, as triples. */
  private readonly sources = new GrowingList(Int32Array);
  private readonly targets = new GrowingList(Int32Array);
  private readonly weights = new GrowingList(Float64Array);

  /** `isTied` flags the nodes with a row of T that is not the identity's. */
  constructor(
    private readonly original: BlockMatrix,
    nodeCount: number,
    isTied: Uint8Array,
    expand: Expansion,
  ) {
    const { block, rowStart, columns } = original;
    const eachBlock = (visit: (row: number, column: number, slot: number) => void): void => {
      for (let row = 0; row + 1 < rowStart.length; row++)
        for (let slot = rowStart[row]; slot < rowStart[row + 1]; slot++) visit(row, columns[slot], slot);
    };
    const reachOf = (node: number): number[] => {
      if (!isTied[node]) return [node];
      const reach = new Set<number>();
      for (let i = 0; i < block; i++) expand(block * node + i, (column) => reach.add(Math.floor(column / block)));
      return [...reach];
    };
    const [start, nodes] = [new GrowingList(Int32Array), new GrowingList(Int32Array)];
    start.push(0);
    eachBlock((row, column) => {
      if (isTied[row] || isTied[column]) nodes.pushAll([...reachOf(row), ...reachOf(column)]);
      else nodes.pushAll([row, column]);
      start.push(nodes.length);
    });
    this.matrix = BlockMatrix.coupling(block, nodeCount, [{ start: start.toArray(), nodes: nodes.toArray() }]);

    this.slots = new Int32Array(columns.length).fill(-1);
    eachBlock((row, column, slot) => {
      if (!isTied[row] && !isTied[column]) return void (this.slots[slot] = this.slotOf(row, column));
      for (let entry = 0; entry < block * block; entry++) {
        const source = block * block * slot + entry;
        expand(block * row + Math.floor(entry / block), (i, left) =>
          expand(block * column + (entry % block), (j, right) => {
            this.route(source, i, j, left * right);
            if (row !== column) this.route(source, j, i, left * right);
          }),
        );
      }
    });

    const isUsed = new Uint8Array(this.matrix.size);
    for (let unknown = 0; unknown < original.size; unknown++) expand(unknown, (column) => (isUsed[column] = 1));
    this.idle = Int32Array.from(isUsed.keys()).filter((unknown) => !isUsed[unknown]);
    this.update();
  }

  private slotOf(row: number, column: number): number {
    const { rowStart, columns } = this.matrix;
    let slot = rowStart[row];
    while (columns[slot] < column) slot++;
    return slot;
  }

  private entryOf(i: number, j: number): number {
    const { block } = this.matrix;
    return block * (block * this.slotOf(Math.floor(i / block), Math.floor(j / block)) + (i % block)) + (j % block);
  }

  private route(source: number, i: number, j: number, weight: number): void {
    const { block } = this.matrix;
    if (Math.floor(i / block) > Math.floor(j / block)) return;
    this.sources.push(source);
    this.targets.push(this.entryOf(i, j));
    this.weights.push(weight);
  }

  /** Follows the values that K has now. */
  update(): void {
    const { slots, sources, targets, weights } = this;
    const [from, to, size] = [this.original.values, this.matrix.values, this.matrix.block ** 2];
    to.fill(0);
    for (let slot = 0; slot < slots.length; slot++) {
      if (slots[slot] >= 0) for (let k = 0; k < size; k++) to[size * slots[slot] + k] = from[size * slot + k];
    }
    for (let at = 0; at < sources.length; at++) to[targets.values[at]] += weights.values[at] * from[sources.values[at]];
    for (const unknown of this.idle) to[this.entryOf(unknown, unknown)] = 1;
  }
}
