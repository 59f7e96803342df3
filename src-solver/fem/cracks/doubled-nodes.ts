import type { BlockMatrix } from '../../linear/block-matrix';
import { ReservedNodes } from './reserved-nodes';

/** In a list of reserved nodes, for a corner that uses its own node alone. */
export const SINGLE = -1;

/** Nodes that have a second copy beyond a crack. The reserved node holds that copy's displacement less its host's. */
export class DoubledNodes extends ReservedNodes {
  private held = new Set<number>();

  /** Keeps these reserved unknowns where they are, for copies that share a support with their hosts. */
  hold(unknowns: Iterable<number>): void {
    this.held = new Set(unknowns);
  }

  /** After forces have been added to reserved nodes. */
  dropConstrained(force: Float64Array): void {
    for (const unknown of this.held) force[unknown] = 0;
  }

  /** Adds a symmetric matrix on `nodes`, less the rows and columns that are held, which it clears in `dense`. */
  add(matrix: BlockMatrix, nodes: number[], dense: Float64Array): void {
    const { block } = matrix;
    const width = block * nodes.length;
    for (let row = 0; row < width && this.held.size > 0; row++) {
      if (!this.held.has(block * nodes[Math.floor(row / block)] + (row % block))) continue;
      for (let other = 0; other < width; other++) dense[width * row + other] = dense[width * other + row] = 0;
    }
    matrix.addClique(Int32Array.from(nodes), 0, nodes.length, dense);
  }

  /** Adds what an element's matrix gives its reserved nodes. What it gives the hosts alone is left to the caller. */
  addReservedTerms(
    matrix: BlockMatrix,
    hosts: ArrayLike<number>,
    reservedNodes: ArrayLike<number>,
    own: Float64Array,
  ): void {
    const { block } = matrix;
    const corners = Array.from(hosts, (_, corner) => corner);
    const doubled = corners.filter((corner) => reservedNodes[corner] !== SINGLE);
    if (doubled.length === 0) return;
    const rows = [...corners, ...doubled].flatMap((corner) => [0, 1, 2].slice(0, block).map((i) => block * corner + i));
    const width = rows.length;
    const ownWidth = block * hosts.length;
    const dense = new Float64Array(width * width);
    for (let i = ownWidth; i < width; i++) {
      for (let j = 0; j <= i; j++) dense[width * i + j] = dense[width * j + i] = own[ownWidth * rows[i] + rows[j]];
    }
    this.add(matrix, [...Array.from(hosts), ...doubled.map((corner) => reservedNodes[corner])], dense);
  }
}
