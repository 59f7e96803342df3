import { towardsViewer, unproject, type View } from './camera';
import type { Shapes } from './scene';

export interface Hit {
  polygon: number;
  /** The vertices around the point, and their weights. */
  vertices: number[];
  weights: number[];
  nearness: number;
}

/** Every vertex in the plane of the view, as two lengths and its nearness. */
export interface Flattened {
  start: Int32Array;
  flat: Float32Array;
  view: View;
}

export function flatten({ points, start }: Shapes, view: View): Flattened {
  const axes = [view.camera.right, view.camera.up, towardsViewer(view.camera)];
  if (axes[0][0] === 1 && axes[1][1] === 1) return { start, flat: points, view };
  const flat = new Float32Array(points.length);
  axes.forEach(([x, y, z], axis) => {
    for (let at = 0; at < points.length; at += 3)
      flat[at + axis] = x * points[at] + y * points[at + 1] + z * points[at + 2];
  });
  return { start, flat, view };
}

/** In pixels: how far from a line the pointer may be. */
const LINE_REACH = 5;

function flatPoint(view: View, pixelX: number, pixelY: number): number[] {
  const point = unproject(view, pixelX, pixelY);
  return [view.camera.right, view.camera.up].map((axis) =>
    axis.reduce((sum, value, index) => sum + value * point[index], 0),
  );
}

/** The line that passes closest to a pixel. */
export function hitOnLines({ start, flat, view }: Flattened, pixelX: number, pixelY: number): Hit | undefined {
  const [x, y] = flatPoint(view, pixelX, pixelY);
  let hit: Hit | undefined;
  let least = LINE_REACH * view.camera.scale;
  for (let line = 0; line + 1 < start.length; line++) {
    for (let a = 3 * start[line], b = a + 3; b < 3 * start[line + 1]; a = b, b += 3) {
      const dx = flat[b] - flat[a];
      const dy = flat[b + 1] - flat[a + 1];
      const along = Math.max(0, Math.min(1, ((x - flat[a]) * dx + (y - flat[a + 1]) * dy) / (dx * dx + dy * dy || 1)));
      const gap = Math.hypot(flat[a] + along * dx - x, flat[a + 1] + along * dy - y);
      if (gap >= least) continue;
      least = gap;
      const nearness = flat[a + 2] + along * (flat[b + 2] - flat[a + 2]);
      hit = { polygon: line, vertices: [a / 3, b / 3], weights: [1 - along, along], nearness };
    }
  }
  return hit;
}

/** The nearest polygon under a pixel. */
export function hitAt({ start, flat, view }: Flattened, pixelX: number, pixelY: number): Hit | undefined {
  const [x, y] = flatPoint(view, pixelX, pixelY);
  let hit: Hit | undefined;
  let nearest = -Infinity;
  for (let polygon = 0; polygon + 1 < start.length; polygon++) {
    const a = 3 * start[polygon];
    for (let c = a + 6; c < 3 * start[polygon + 1]; c += 3) {
      const b = c - 3;
      const oppositeA = (flat[b] - x) * (flat[c + 1] - y) - (flat[b + 1] - y) * (flat[c] - x);
      const oppositeB = (flat[c] - x) * (flat[a + 1] - y) - (flat[c + 1] - y) * (flat[a] - x);
      if (oppositeA * oppositeB < 0) continue;
      const oppositeC = (flat[a] - x) * (flat[b + 1] - y) - (flat[a + 1] - y) * (flat[b] - x);
      const area = oppositeA + oppositeB + oppositeC;
      if (area === 0 || oppositeC * oppositeA < 0 || oppositeC * oppositeB < 0) continue;
      const nearness = (oppositeA * flat[a + 2] + oppositeB * flat[b + 2] + oppositeC * flat[c + 2]) / area;
      if (nearness <= nearest) continue;
      nearest = nearness;
      hit = {
        polygon,
        nearness,
        vertices: [a / 3, b / 3, c / 3],
        weights: [oppositeA / area, oppositeB / area, oppositeC / area],
      };
    }
  }
  return hit;
}

export function interpolateAt({ vertices, weights }: Hit, values: ArrayLike<number>, size = 1, component = 0): number {
  return vertices.reduce((sum, vertex, index) => sum + weights[index] * values[size * vertex + component], 0);
}

export function positionAt(hit: Hit, points: ArrayLike<number>): number[] {
  return [0, 1, 2].map((axis) => interpolateAt(hit, points, 3, axis));
}

export function nearestVertex({ vertices, weights }: Hit): number {
  return vertices[weights.indexOf(Math.max(...weights))];
}
