/** Cracks and joints under a cut. Each layer comes with its twin in the undeformed body, where the plane lies. */
import type { CutPlane } from '../../src-solver/facade';
import type { Layer } from '../viewport/scene';

/** A corner is a fraction of the way from one vertex to another. */
type Corner = [from: number, to: number, fraction: number];

function layerOf(layer: Layer, shapes: Corner[][], changes: Partial<Layer> = {}): Layer {
  const { points, colour } = layer;
  const start = new Int32Array(shapes.length + 1);
  shapes.forEach((corners, index) => (start[index + 1] = start[index] + corners.length));
  const corners = shapes.flat();
  const blend = (values: Float32Array, size: number): Float32Array =>
    new Float32Array(size * corners.length).map((_, at) => {
      const [from, to, fraction] = corners[Math.floor(at / size)];
      return (1 - fraction) * values[size * from + (at % size)] + fraction * values[size * to + (at % size)];
    });
  return {
    ...layer,
    start,
    points: blend(points, 3),
    colour: typeof colour === 'string' ? colour : { ...colour, values: blend(colour.values, 1) },
    ...changes,
  };
}

/** Clipping keeps the polygons whose middle is on the kept side. A slice has lines where they cross it, and those in it. */
export function cutLayer(layer: Layer, twin: Layer, cut: 'clip' | 'slice', plane: CutPlane, size: number): Layer[] {
  const tolerance = 1e-6 * Math.max(size, Math.abs(plane.level));
  const [whole, lines]: Corner[][][] = [[], []];
  for (let shape = 0; shape + 1 < twin.start.length; shape++) {
    const first = twin.start[shape];
    const heights: number[] = [];
    for (let vertex = first; vertex < twin.start[shape + 1]; vertex++)
      heights.push((plane.isFlipped ? -1 : 1) * (twin.points[3 * vertex + plane.axis] - plane.level));
    const isKept =
      cut === 'clip'
        ? heights.reduce((sum, height) => sum + height, 0) <= tolerance
        : heights.every((height) => Math.abs(height) <= tolerance);
    if (isKept) whole.push(heights.map((_, k) => [first + k, first + k, 0]));
    if (isKept || cut === 'clip') continue;
    const crossings = heights.flatMap((height, k): Corner[] => {
      const next = (k + 1) % heights.length;
      if (height > tolerance === heights[next] > tolerance) return [];
      return [[first + k, first + next, Math.min(1, Math.max(0, height / (height - heights[next])))]];
    });
    if (crossings.length > 1) lines.push(crossings);
  }
  const section = layerOf(layer, lines, { id: `${layer.id}Section`, style: 'lines', width: 3, opacity: 1 });
  return [layerOf(layer, whole), section];
}
