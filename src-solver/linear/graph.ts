import { toBuckets, type Buckets } from '../math/lists';
import type { BlockMatrix } from './block-matrix';

/** For each node, the others that it is coupled to. */
export function neighboursIn({ rowStart, columns }: BlockMatrix): Buckets {
  const count = rowStart.length - 1;
  return toBuckets(count, (add) => {
    for (let row = 0; row < count; row++) {
      for (let slot = rowStart[row] + 1; slot < rowStart[row + 1]; slot++) {
        add(row, columns[slot]);
        add(columns[slot], row);
      }
    }
  });
}

/** The part of each node, without METIS: the order of a breadth-first search is cut in two, again and again. */
export function partitionBySearch(matrix: BlockMatrix, parts: number): Int32Array {
  const { start, items } = neighboursIn(matrix);
  const partOf = new Int32Array(start.length - 1);
  const orderFrom = (roots: number[]): number[] => {
    const reached = new Set<number>();
    for (const root of roots) {
      const queue = reached.has(root) ? [] : [root];
      reached.add(root);
      for (const node of queue) {
        for (const other of items.subarray(start[node], start[node + 1])) {
          if (partOf[other] !== partOf[node] || reached.has(other)) continue;
          reached.add(other);
          queue.push(other);
        }
      }
    }
    return [...reached];
  };
  const divide = (nodes: number[], first: number, count: number): void => {
    if (count < 2) return;
    // The last node that a search reaches lies at an end of the part.
    const order = orderFrom(orderFrom(nodes).reverse());
    const half = count >> 1;
    const rest = order.splice(Math.round((order.length * half) / count));
    for (const node of rest) partOf[node] = first + half;
    divide(order, first, half);
    divide(rest, first + half, count - half);
  };
  divide([...partOf.keys()], 0, parts);
  return partOf;
}
