import { gaussRule } from '../math/gauss';
import { interpolate, sidesOf, signedArea, type Point2, type Polygon } from './plane';

/** The part of a polygon inside a convex one, whichever way that runs (Sutherland and Hodgman). */
export function clipToConvex(polygon: Polygon, convex: Polygon): Polygon {
  const turn = Math.sign(signedArea(convex));
  return sidesOf(convex).reduce((kept, [from, to]) => {
    const depthOf = ([x, y]: Point2): number =>
      turn * ((to[0] - from[0]) * (y - from[1]) - (to[1] - from[1]) * (x - from[0]));
    return sidesOf(kept).flatMap(([a, b]) => {
      const [first, second] = [depthOf(a), depthOf(b)];
      return [...(first >= 0 ? [a] : []), ...(first * second < 0 ? [interpolate(a, b, first / (first - second))] : [])];
    });
  }, polygon);
}

/** A convex polygon as triangles from its first vertex, less those no larger than `leastArea`. */
export function fanOf(convex: Polygon, leastArea: number): Polygon[] {
  return convex
    .slice(2)
    .map((vertex, index) => [convex[0], convex[index + 1], vertex])
    .filter((triangle) => Math.abs(areaFromFirst(triangle)) > leastArea);
}

/** Unlike `signedArea`, it keeps its digits for a small triangle far from the origin. */
function areaFromFirst([a, b, c]: Polygon): number {
  return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
}

export interface TrianglePoint {
  /** Its barycentric coordinates. */
  shares: number[];
  at: Point2;
  area: number;
}

const GAUSS = gaussRule(5).map(([at, weight]) => ({ at, weight }));

/** A square rule collapsed onto a triangle. It is exact to degree 8, the product of two biquadratic functions. */
export function pointsInTriangle(triangle: Polygon): TrianglePoint[] {
  const area = Math.abs(areaFromFirst(triangle));
  return GAUSS.flatMap((outer) =>
    GAUSS.map((inner) => {
      const fractions = [1 - outer.at, outer.at * (1 - inner.at), outer.at * inner.at];
      const along = (axis: number): number =>
        fractions.reduce((sum, fraction, k) => sum + fraction * triangle[k][axis], 0);
      return {
        shares: fractions,
        at: [along(0), along(1)] as const,
        area: 2 * area * outer.at * outer.weight * inner.weight,
      };
    }),
  );
}
