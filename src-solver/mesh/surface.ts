/** Closed surfaces of triangles, and the cells of a grid that they enclose. */
import { toBuckets } from '../math/lists';
import { boundsOfNodes } from './mesh';

export interface SurfaceFacts {
  isClosed: boolean;
  /** A node of an edge that has a facet on one side only. */
  openAt?: number;
  /** Known if the surface is closed and neighbouring facets face the same way. */
  volume?: number;
}

export function describeSurface(coordinates: Float64Array, triangles: Int32Array): SurfaceFacts {
  const nodeCount = coordinates.length / 3;
  const { start, items } = toBuckets(nodeCount, (add) => {
    for (let at = 0; at < triangles.length; at++) {
      const from = triangles[at];
      const to = triangles[at % 3 === 2 ? at - 2 : at + 1];
      if (from !== to) add(Math.min(from, to), from < to ? to : ~from);
    }
  });
  // For each edge at a node, how much more often it is run one way than the other.
  const balance = new Int32Array(nodeCount);
  let isOriented = true;
  for (let node = 0; node < nodeCount; node++) {
    for (let at = start[node]; at < start[node + 1]; at++) {
      if (items[at] < 0) balance[~items[at]]--;
      else balance[items[at]]++;
    }
    for (let at = start[node]; at < start[node + 1]; at++) {
      const other = items[at] < 0 ? ~items[at] : items[at];
      if (balance[other] % 2 !== 0) return { isClosed: false, openAt: node };
      isOriented &&= balance[other] === 0;
      balance[other] = 0;
    }
  }
  return {
    isClosed: true,
    volume: isOriented ? Math.abs(signedVolume(coordinates, triangles, coordinates)) : undefined,
  };
}

/** Summed over the facets as they are listed. Unless the surface is closed and oriented, it depends on the apex. */
export function signedVolume(coordinates: Float64Array, triangles: Int32Array, apex: ArrayLike<number>): number {
  let volume = 0;
  const offset = (at: number, axis: number): number => coordinates[3 * triangles[at] + axis] - apex[axis];
  for (let at = 0; at < triangles.length; at += 3) {
    for (let i = 0, j = 1, k = 2; i < 3; i++, j = k, k = (k + 1) % 3)
      volume += offset(at, i) * (offset(at + 1, j) * offset(at + 2, k) - offset(at + 1, k) * offset(at + 2, j));
  }
  return volume / 6;
}

export function firstAtLeast(sorted: number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Moves the rays off the cell centres by these shares of a cell, so that none runs along an edge of the surface. */
const NUDGE = [1.41e-7, 2.72e-7, 0];

/**
 * Flags the cells, x fastest, whose centres are inside, by rays along z. An oriented surface counts by its
 * winding number, so that overlapping bodies unite; any other by the parity of the crossings.
 */
export function cellsInside(
  coordinates: Float64Array,
  triangles: Int32Array,
  lines: number[][],
  isOriented: boolean,
): Uint8Array {
  const [xs, ys, zs] = lines.map((line, axis) =>
    line.slice(1).map((end, index) => line[index] + (0.5 + NUDGE[axis]) * (end - line[index])),
  );
  const layer = xs.length * ys.length;
  const winding = new Int16Array(layer * (zs.length + 1));
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => coordinates.subarray(3 * triangles[at + corner]));
    const [right, top] = [Math.max(a[0], b[0], c[0]), Math.max(a[1], b[1], c[1])];
    for (let j = firstAtLeast(ys, Math.min(a[1], b[1], c[1])); ys[j] <= top; j++) {
      for (let i = firstAtLeast(xs, Math.min(a[0], b[0], c[0])); xs[i] <= right; i++) {
        const area = (p: Float64Array, q: Float64Array): number =>
          (p[0] - xs[i]) * (q[1] - ys[j]) - (p[1] - ys[j]) * (q[0] - xs[i]);
        const [u, v, w] = [area(b, c), area(c, a), area(a, b)];
        if (!(u * v > 0 && v * w > 0)) continue;
        const above = firstAtLeast(zs, (u * a[2] + v * b[2] + w * c[2]) / (u + v + w));
        winding[i + xs.length * j + layer * above] += Math.sign(u);
      }
    }
  }
  for (let cell = layer; cell < winding.length; cell++) winding[cell] += winding[cell - layer];
  return new Uint8Array(layer * zs.length).map((_, cell) =>
    isOriented ? Number(winding[cell] !== 0) : winding[cell] & 1,
  );
}

const SAMPLES = 160;

/** An estimate for a closed surface whose facets face both ways, as many meshers leave them. */
export function sampleVolume(coordinates: Float64Array, triangles: Int32Array): number {
  const { min, max } = boundsOfNodes(coordinates);
  const steps = min.map((low, axis) => (max[axis] - low) / SAMPLES);
  const lines = min.map((low, axis) => Array.from({ length: SAMPLES + 1 }, (_, line) => low + line * steps[axis]));
  const inside = cellsInside(coordinates, triangles, lines, false).reduce((count, flag) => count + flag, 0);
  return inside * steps[0] * steps[1] * steps[2];
}
