export type Point2 = readonly [number, number];
/** Vertices in order; the last is joined to the first. */
export type Polygon = readonly Point2[];

export interface Bounds {
  min: number[];
  max: number[];
}

export function distance(a: Point2, b: Point2): number {
  return Math.hypot(b[0] - a[0], b[1] - a[1]);
}

export function interpolate(a: Point2, b: Point2, fraction: number): Point2 {
  return [a[0] + fraction * (b[0] - a[0]), a[1] + fraction * (b[1] - a[1])];
}

/** The squared distance from the origin to the segment from (ax, ay) to (bx, by). */
export function squaredDistanceToOrigin(ax: number, ay: number, bx: number, by: number): number {
  const dx = bx - ax;
  const dy = by - ay;
  const fraction = Math.max(0, Math.min(1, -(ax * dx + ay * dy) / (dx * dx + dy * dy || 1)));
  return (ax + fraction * dx) ** 2 + (ay + fraction * dy) ** 2;
}

export function distanceToSegment([x, y]: Point2, a: Point2, b: Point2): number {
  return Math.sqrt(squaredDistanceToOrigin(a[0] - x, a[1] - y, b[0] - x, b[1] - y));
}

/** Twice the area, positive if `at` lies to the left of the way from `from` to `to`. */
export function leftOf(from: Point2, to: Point2, at: Point2): number {
  return (to[0] - from[0]) * (at[1] - from[1]) - (to[1] - from[1]) * (at[0] - from[0]);
}

/** Where two segments cross at a point inside both; undefined if they only touch or miss. */
export function crossing(a: Point2, b: Point2, c: Point2, d: Point2): Point2 | undefined {
  const atA = leftOf(c, d, a);
  const atB = leftOf(c, d, b);
  return atA * atB < 0 && leftOf(a, b, c) * leftOf(a, b, d) < 0 ? interpolate(a, b, atA / (atA - atB)) : undefined;
}

export function sidesOf(polygon: Polygon): [Point2, Point2][] {
  return polygon.map((vertex, index) => [vertex, polygon[(index + 1) % polygon.length]]);
}

/** Positive if the vertices run anticlockwise. */
export function signedArea(polygon: Polygon): number {
  // Far from the origin the triangles would be so much larger than their sum that round-off swamps it.
  const isFar = polygon.length > 0 && Math.hypot(...polygon[0]) > 1e4 * diagonalOf(boundsOf(polygon));
  const apex: Point2 = isFar ? polygon[0] : [0, 0];
  return sidesOf(polygon).reduce((sum, [a, b]) => sum + leftOf(apex, a, b) / 2, 0);
}

/** By the even-odd rule, so that later polygons may be holes in the first. */
export function encloses(polygons: readonly Polygon[], x: number, y: number): boolean {
  let isInside = false;
  for (const polygon of polygons) {
    for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
      const a = polygon[i];
      const b = polygon[j];
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) isInside = !isInside;
    }
  }
  return isInside;
}

export function boundsOf(points: Polygon): Bounds {
  const bounds = { min: [Infinity, Infinity], max: [-Infinity, -Infinity] };
  for (const point of points) {
    for (let axis = 0; axis < 2; axis++) {
      bounds.min[axis] = Math.min(bounds.min[axis], point[axis]);
      bounds.max[axis] = Math.max(bounds.max[axis], point[axis]);
    }
  }
  return bounds;
}

export function diagonalOf({ min, max }: Bounds): number {
  return Math.hypot(...min.map((low, axis) => max[axis] - low));
}
