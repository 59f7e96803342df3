/** Overlapping parts of a matrix (Mororó and van der Meer 2021, 3.1). */
import { GrowingList, toBuckets } from '../../math/lists';
import type { BlockMatrix } from '../block-matrix';
import { neighboursIn } from '../graph';

/** Plain data, so that it can cross to another thread. */
export interface Subdomain {
  /** The number in the whole matrix of each of its unknowns, ascending. */
  unknowns: Int32Array;
  /** Every unknown has one owner. The others that hold it have it in their overlap. */
  isOwned: Uint8Array;
  /** The upper triangle by rows of single numbers, each from its diagonal on. */
  rowStart: Int32Array;
  columns: Int32Array;
  /** Where each entry stands among the values of the whole matrix. */
  sources: Int32Array;
}

function extract(matrix: BlockMatrix, nodes: Int32Array, isOwned: (node: number) => boolean): Subdomain {
  const { block } = matrix;
  const localOf = new Map(Array.from(nodes, (node, local) => [node, local]));
  const unknowns = new Int32Array(block * nodes.length).map(
    (_, i) => block * nodes[Math.floor(i / block)] + (i % block),
  );
  const rowStart = new Int32Array(unknowns.length + 1);
  const [columns, sources] = [new GrowingList(Int32Array), new GrowingList(Int32Array)];
  unknowns.forEach((unknown, row) => {
    const node = Math.floor(unknown / block);
    const axis = unknown % block;
    for (let slot = matrix.rowStart[node]; slot < matrix.rowStart[node + 1]; slot++) {
      const other = localOf.get(matrix.columns[slot]);
      if (other === undefined) continue;
      for (let j = matrix.columns[slot] === node ? axis : 0; j < block; j++) {
        columns.push(block * other + j);
        sources.push(block * (block * slot + axis) + j);
      }
    }
    rowStart[row + 1] = columns.length;
  });
  return {
    unknowns,
    isOwned: Uint8Array.from(unknowns, (unknown) => Number(isOwned(Math.floor(unknown / block)))),
    rowStart,
    columns: columns.toArray(),
    sources: sources.toArray(),
  };
}

/** Each part with `overlap` layers of the nodes around it. */
export function createSubdomains(matrix: BlockMatrix, partOf: Int32Array, parts: number, overlap: number): Subdomain[] {
  const { start, items } = neighboursIn(matrix);
  const members = toBuckets(parts, (add) => partOf.forEach((part, node) => add(part, node)));
  return Array.from({ length: parts }, (_, part) => {
    const nodes = new Set(members.items.subarray(members.start[part], members.start[part + 1]));
    for (let layer = 0; layer < overlap; layer++)
      for (const node of [...nodes]) for (let at = start[node]; at < start[node + 1]; at++) nodes.add(items[at]);
    return extract(matrix, Int32Array.from(nodes).sort(), (node) => partOf[node] === part);
  });
}
