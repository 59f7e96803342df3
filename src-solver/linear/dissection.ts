import { range } from '../math/vectors';
import type { BlockMatrix } from './block-matrix';
import { neighboursIn } from './graph';

const SMALLEST_PART = 8;

/** A fill-reducing order of the nodes: George's nested dissection, cutting at the middle level of a breadth-first search. */
export function dissectionOrder(matrix: BlockMatrix): Int32Array {
  const { start, items } = neighboursIn(matrix);
  const count = start.length - 1;
  const partOf = new Int32Array(count);
  const level = new Int32Array(count);
  let parts = 0;

  /** The nodes of the root's part that can be reached from it, by rising distance. They become a part of their own. */
  const search = (root: number): number[] => {
    const old = partOf[root];
    const own = ++parts;
    const reached = [root];
    partOf[root] = own;
    level[root] = 0;
    for (const node of reached) {
      for (let at = start[node]; at < start[node + 1]; at++) {
        if (partOf[items[at]] !== old) continue;
        partOf[items[at]] = own;
        level[items[at]] = level[node] + 1;
        reached.push(items[at]);
      }
    }
    return reached;
  };

  const order = new Int32Array(count);
  let free = count;
  const pending: ArrayLike<number>[] = [range(count)];
  for (let nodes = pending.pop(); nodes; nodes = pending.pop()) {
    const part = partOf[nodes[0]];
    for (let i = 0; i < nodes.length; i++) {
      if (partOf[nodes[i]] !== part) continue;
      const reached = search(search(nodes[i]).pop() as number);
      const middle = level[reached[reached.length >> 1]];
      const leadsOn = (node: number): boolean =>
        items
          .subarray(start[node], start[node + 1])
          .some((other) => partOf[other] === partOf[node] && level[other] > middle);
      const cut =
        reached.length > SMALLEST_PART ? reached.filter((node) => level[node] === middle && leadsOn(node)) : [];
      for (const node of cut.length > 0 ? cut : reached) {
        order[--free] = node;
        partOf[node] = -1;
      }
      const rest = reached.filter((node) => partOf[node] >= 0);
      if (rest.length > 0) pending.push(rest);
    }
  }
  return order;
}
