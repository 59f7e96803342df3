import { BoxIndex } from '../../../geometry/box-index';
import { crossing, distance, distanceToSegment, type Point2 } from '../../../geometry/plane';

export type Segment = readonly [Point2, Point2];

/** Distinct points, and segments between them that meet at their ends only. */
export interface PlanarGraph {
  points: Point2[];
  segments: [number, number][];
}

/** Numbers points, giving the same number to those closer than the tolerance. */
class PointSet {
  readonly points: Point2[] = [];
  private readonly cells = new Map<number, number[]>();

  constructor(private readonly tolerance: number) {}

  numberOf(point: Point2): number {
    const { tolerance, cells, points } = this;
    const slot = (value: number): number => Math.floor(value / (64 * tolerance));
    const key = (i: number, j: number): number => (Math.imul(i, 73856093) ^ Math.imul(j, 19349663)) >> 1;
    for (let i = slot(point[0] - tolerance); i <= slot(point[0] + tolerance); i++) {
      for (let j = slot(point[1] - tolerance); j <= slot(point[1] + tolerance); j++) {
        const found = cells.get(key(i, j))?.find((index) => distance(points[index], point) <= tolerance);
        if (found !== undefined) return found;
      }
    }
    const home = key(slot(point[0]), slot(point[1]));
    cells.set(home, [...(cells.get(home) ?? []), points.length]);
    return points.push(point) - 1;
  }
}

/** Splits segments wherever they cross, overlap or pass through one of the `anchors`. */
export function planarise(segments: Segment[], anchors: Point2[], tolerance: number): PlanarGraph {
  const set = new PointSet(tolerance);
  // Ends are numbered first, so that a computed crossing snaps to a given point and never the reverse.
  const ends = segments.map((segment) => segment.map((end) => set.numberOf(end)));
  anchors.forEach((anchor) => set.numberOf(anchor));
  const items: (readonly Point2[])[] = [...segments, ...anchors.map((anchor) => [anchor])];
  const index = new BoxIndex(items);
  const seen = new Set<number>();
  const pieces: [number, number][] = [];
  segments.forEach(([a, b], own) => {
    const stops = new Set(ends[own]);
    for (const other of index.near([a, b], tolerance)) {
      const points = items[other];
      const touching = points.filter((point) => distanceToSegment(point, a, b) <= tolerance);
      touching.forEach((point) => point !== a && point !== b && stops.add(set.numberOf(point)));
      if (points.length === 1 || touching.length > 0) continue;
      const meeting = crossing(...segments[Math.min(own, other)], ...segments[Math.max(own, other)]);
      const isAtEnd = [a, b].some((end) => distanceToSegment(end, points[0], points[1]) <= tolerance);
      if (meeting && !isAtEnd) stops.add(set.numberOf(meeting));
    }
    const chain = [...stops].sort((p, q) => distance(a, set.points[p]) - distance(a, set.points[q]));
    for (let i = 1; i < chain.length; i++) {
      const key = Math.min(chain[i - 1], chain[i]) * 2 ** 26 + Math.max(chain[i - 1], chain[i]);
      if (!seen.has(key)) pieces.push([chain[i - 1], chain[i]]);
      seen.add(key);
    }
  });
  return { points: set.points, segments: pieces };
}
