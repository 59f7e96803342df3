/** The crack of a solid, as a surface through its cracked elements. */
import { GrowingList } from '../math/lists';
import type { Mesh } from '../mesh/mesh';
import { SHAPES } from '../mesh/shapes';
import type { Surface } from './surface-types';

/** Sorts the corners by which of the two they follow that have moved furthest apart: the two lips of the crack. */
function sidesOfCorners(corners: Int32Array, displacement: Float32Array): boolean[] {
  const gap = (a: number, b: number): number =>
    (displacement[3 * a] - displacement[3 * b]) ** 2 +
    (displacement[3 * a + 1] - displacement[3 * b + 1]) ** 2 +
    (displacement[3 * a + 2] - displacement[3 * b + 2]) ** 2;
  let [near, far] = [corners[0], corners[0]];
  for (const a of corners) for (const b of corners) if (gap(a, b) > gap(near, far)) [near, far] = [a, b];
  return Array.from(corners, (node) => gap(node, far) < gap(node, near));
}

/**
 * Cuts each cracked element through the middle of every edge whose ends lie on different lips. Neighbours cut
 * their common edges at the same points, so their polygons join into one sheet.
 */
export function crackSurfaceOf(
  { elements }: Mesh,
  displacement: Float32Array,
  isCracked: (element: number) => boolean,
): Surface {
  const [start, cells, nodes, towards] = [0, 1, 2, 3].map(() => new GrowingList(Int32Array));
  start.push(0);
  for (let element = 0; element < elements.shapes.length; element++) {
    if (!isCracked(element)) continue;
    const { corners: count, faces } = SHAPES[elements.shapes[element]];
    const corners = elements.nodes.subarray(elements.start[element], elements.start[element] + count);
    const isFar = sidesOfCorners(corners, displacement);
    // The cut enters each face by one edge and leaves it by the next that is cut. An edge is count × near end + far end.
    const following = new Map<number, number>();
    for (const { shape, nodes: local } of faces) {
      const ring = local.slice(0, SHAPES[shape].corners);
      const cuts = ring
        .map((from, index) => [from, ring[(index + 1) % ring.length]])
        .filter(([from, to]) => isFar[from] !== isFar[to]);
      cuts.forEach(([from, to], index) => {
        const [exitFar, exitNear] = cuts[(index + 1) % cuts.length];
        if (isFar[to]) following.set(count * from + to, count * exitNear + exitFar);
      });
    }
    for (const first of following.keys()) {
      for (let edge = first, next; (next = following.get(edge)) !== undefined; edge = next) {
        following.delete(edge);
        nodes.push(corners[Math.floor(edge / count)]);
        towards.push(corners[edge % count]);
      }
      cells.push(element);
      start.push(nodes.length);
    }
  }
  const cut = { towards: towards.toArray(), fraction: new Float32Array(nodes.length).fill(0.5) };
  return { start: start.toArray(), cells: cells.toArray(), nodes: nodes.toArray(), cut };
}
