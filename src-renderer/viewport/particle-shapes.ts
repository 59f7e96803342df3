import { range } from '../../src-solver/facade';
import type { Shapes } from './scene';

/** Beyond this many particles, the smaller ones are left out of the picture. */
const MOST_DRAWN = 12_000;
const [RINGS, SECTORS] = [6, 10];

function onSphere(ring: number, sector: number): number[] {
  const [polar, around] = [(Math.PI * ring) / RINGS, (2 * Math.PI * sector) / SECTORS];
  return [Math.sin(polar) * Math.cos(around), Math.cos(polar), Math.sin(polar) * Math.sin(around)];
}

/** Each quadrilateral starts at a corner that makes its first three distinct, since those give its normal. */
const UNIT_SPHERE = [...range(RINGS * SECTORS)].flatMap((quad) => {
  const [ring, sector] = [Math.floor(quad / SECTORS), quad % SECTORS];
  const [inner, outer] = ring === 0 ? [0, 1] : [ring + 1, ring];
  return [
    onSphere(inner, sector),
    onSphere(outer, sector),
    onSphere(outer, sector + 1),
    onSphere(inner, sector + 1),
  ].flat();
});

/** A sphere at each shown node that has a radius. `nodes` has the node of each vertex. */
export function particleShapes(
  radii: Float64Array,
  coordinates: ArrayLike<number>,
  isShown?: Uint8Array,
): Shapes & { nodes: Int32Array } {
  const drawn = range(radii.length)
    .filter((node) => radii[node] > 0 && isShown?.[node] !== 0)
    .sort((a, b) => radii[b] - radii[a])
    .subarray(0, MOST_DRAWN);
  const size = UNIT_SPHERE.length;
  const [points, nodes] = [new Float32Array(size * drawn.length), new Int32Array((size / 3) * drawn.length)];
  drawn.forEach((node, sphere) => {
    for (let at = 0; at < size; at++)
      points[size * sphere + at] = coordinates[3 * node + (at % 3)] + radii[node] * UNIT_SPHERE[at];
    nodes.fill(node, (size / 3) * sphere, (size / 3) * (sphere + 1));
  });
  return { points, nodes, start: range(nodes.length / 4 + 1).map((quad) => 4 * quad) };
}
