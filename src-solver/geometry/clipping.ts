/** Cutting polygons and polyhedra by planes, and integrating over what is left. */
import { gaussRule } from '../math/gauss';
import { cross } from '../math/vectors';
import { leftOf, sidesOf, signedArea, type Point2, type Polygon } from './plane';
import { apart, inner, meanOf, minus, type Point3 } from './space';

/** The two sides of a cut polygon, each in the order of the whole. A side with fewer than three corners is empty. */
export interface Split<Corner> {
  behind: Corner[];
  before: Corner[];
  /** The points of its border that lie on the cut. */
  section: Corner[];
}

/**
 * Divides a polygon where a linear function is zero; `behind` is its negative side. Corners may have any coordinates,
 * barycentric ones too. A corner whose height is within `tolerance` of zero belongs to both sides, and a polygon that lies
 * wholly in the cut counts as behind it.
 */
export function splitPolygon<Corner extends readonly number[]>(
  polygon: readonly Corner[],
  heightOf: (corner: Corner) => number,
  tolerance = 0,
): Split<Corner> {
  const split: Split<Corner> = { behind: [], before: [], section: [] };
  const heights = polygon.map(heightOf);
  const add = (corner: Corner, height: number): void => {
    if (height <= tolerance) split.behind.push(corner);
    if (height >= -tolerance) split.before.push(corner);
    if (Math.abs(height) <= tolerance) split.section.push(corner);
  };
  polygon.forEach((from, index) => {
    const next = (index + 1) % polygon.length;
    const [first, second] = [heights[index], heights[next]];
    add(from, first);
    if (Math.min(first, second) >= -tolerance || Math.max(first, second) <= tolerance) return;
    const fraction = first / (first - second);
    add(from.map((value, axis) => value + fraction * (polygon[next][axis] - value)) as readonly number[] as Corner, 0);
  });
  return split.before.length > split.section.length ? split : { ...split, before: [] };
}

/** The part of a polygon inside a convex one, whichever way that runs (Sutherland and Hodgman). */
export function clipToConvex(polygon: Polygon, convex: Polygon): Polygon {
  const turn = Math.sign(signedArea(convex));
  return sidesOf(convex).reduce(
    (kept, [from, to]) => splitPolygon(kept, (corner) => -turn * leftOf(from, to, corner)).behind,
    polygon,
  );
}

/** Sorts the corners of a convex section by their angle about its middle, measured from `first` towards `second`. */
export function sortByAngle<T>(corners: T[], positionOf: (corner: T) => Point3, first: Point3, second: Point3): T[] {
  const middle = meanOf(corners.map(positionOf));
  const angleOf = (corner: T): number => {
    const spoke = minus(positionOf(corner), middle);
    return Math.atan2(inner(spoke, second), inner(spoke, first));
  };
  return corners.sort((a, b) => angleOf(a) - angleOf(b));
}

/**
 * The faces of the part of a convex polyhedron where normal · x ≤ level. `close` makes the face in the plane from its
 * corners, which run anticlockwise about the unit normal.
 */
export function clipPolyhedron<Face extends { corners: number[][] }>(
  faces: Face[],
  { normal, level }: { normal: number[]; level: number },
  tolerance: number,
  close: (corners: number[][]) => Face,
): Face[] {
  const heightOf = (corner: Point3): number => inner(normal, corner) - level;
  if (!faces.some(({ corners }) => corners.some((corner) => heightOf(corner) > tolerance))) return faces;
  const splits = faces.map(({ corners }) => splitPolygon(corners, heightOf, tolerance));
  const kept = faces.map((face, index) => ({ ...face, corners: splits[index].behind }));
  const rim = splits
    .flatMap(({ section }) => section)
    .filter((a, index, all) => all.findIndex((b) => apart(a, b) <= 10 * tolerance) === index);
  if (rim.length >= 3) {
    const first = minus(rim[0], meanOf(rim));
    kept.push(close(sortByAngle(rim, (corner) => corner, first, cross(normal, first))));
  }
  return kept.filter(({ corners }) => corners.length >= 3);
}

/** A convex polygon as triangles from its first vertex, less those no larger than `leastArea`. */
export function fanOf(convex: Polygon, leastArea: number): Polygon[] {
  return convex
    .slice(2)
    .map((vertex, index) => [convex[0], convex[index + 1], vertex])
    .filter((triangle) => areaOf(triangle) > leastArea);
}

/** Unlike `signedArea`, it keeps its digits for a small triangle far from the origin. */
const areaOf = ([a, b, c]: Polygon): number => Math.abs(leftOf(a, b, c)) / 2;

export interface TrianglePoint {
  /** Its barycentric coordinates. */
  fractions: number[];
  at: Point2;
  area: number;
}

const GAUSS = gaussRule(5).map(([at, weight]) => ({ at, weight }));

/** A square rule collapsed onto a triangle. It is exact to degree 8, the product of two biquadratic functions. */
export function pointsInTriangle(triangle: Polygon): TrianglePoint[] {
  const area = areaOf(triangle);
  return GAUSS.flatMap((outer) =>
    GAUSS.map((across) => {
      const fractions = [1 - outer.at, outer.at * (1 - across.at), outer.at * across.at];
      const along = (axis: number): number =>
        fractions.reduce((sum, fraction, k) => sum + fraction * triangle[k][axis], 0);
      return { fractions, at: [along(0), along(1)] as const, area: 2 * area * outer.at * outer.weight * across.weight };
    }),
  );
}
