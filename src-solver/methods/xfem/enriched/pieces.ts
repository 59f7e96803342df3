/** The parts of a triangle in which its enriched functions are smooth, and rules to integrate over them. */
import { distance, interpolate, sidesOf, type Point2, type Polygon, leftOf } from '../../../geometry/plane';
import { gaussRule } from '../../../math/gauss';
import { INSIDE, type Chord } from '../../../mesh/cutting/triangle-cuts';

export interface Piece {
  /** Convex. */
  outline: Polygon;
  /** A corner of the triangle that it holds. */
  corner: number;
  /** Whether it borders on the crack, and then whether it lies to the left. */
  isAtCrack: boolean;
  isLeft: boolean;
}

export interface AreaPoint {
  at: Point2;
  area: number;
}

/** The two pieces at the crack come first. A triangle with a tip falls into four, which meet there. */
export function piecesOf(corners: Polygon, chord?: Chord): Piece[] {
  if (!chord) return [{ outline: corners, corner: 0, isAtCrack: false, isLeft: false }];
  const { from, to, entry, exit } = chord;
  const piece = (corner: number, isAtCrack: boolean, ...others: Point2[]): Piece => ({
    outline: [corners[corner], ...others],
    corner,
    isAtCrack,
    isLeft: leftOf(from, to, corners[corner]) > 0,
  });
  if (entry === INSIDE || exit === INSIDE) {
    const [a, b, c] = [0, 1, 2].map((step) => (Math.max(entry, exit) + step) % 3);
    const tip = entry === INSIDE ? from : to;
    return [
      piece(a, true, from, to),
      piece(b, true, from, to),
      piece(c, false, corners[a], tip),
      piece(c, false, corners[b], tip),
    ];
  }
  const [lone, first, second] = (entry + 1) % 3 === exit ? [exit, to, from] : [entry, from, to];
  return [piece(lone, true, first, second), piece((lone + 1) % 3, true, corners[(lone + 2) % 3], second, first)];
}

/** A square rule collapsed onto the apex. Squaring the radius makes powers of √r smooth. */
function collapsed(apex: Point2, a: Point2, b: Point2, order: number, isSingular: boolean): AreaPoint[] {
  const doubled = Math.abs(leftOf(a, b, apex));
  return gaussRule(order).flatMap(([t, outer]) => {
    const [radius, rate] = isSingular ? [t * t, 2 * t] : [t, 1];
    return gaussRule(order).map(([fraction, inner]) => ({
      at: interpolate(apex, interpolate(a, b, fraction), radius),
      area: doubled * radius * rate * outer * inner,
    }));
  });
}

/** Exact to degree 2 × order − 2. */
export function regularPoints(outline: Polygon, order: number): AreaPoint[] {
  return outline.slice(2).flatMap((b, index) => collapsed(outline[0], outline[index + 1], b, order, false));
}

/** For a function that is constant. */
export function onePoint(outline: Polygon): AreaPoint[] {
  const points = regularPoints(outline, 1);
  return [{ at: points[0].at, area: points.reduce((sum, { area }) => sum + area, 0) }];
}

function nearestOn(a: Point2, b: Point2, at: Point2): Point2 {
  const fraction = ((at[0] - a[0]) * (b[0] - a[0]) + (at[1] - a[1]) * (b[1] - a[1])) / distance(a, b) ** 2;
  return interpolate(a, b, Math.max(0, Math.min(1, fraction)));
}

const [FAR_ORDER, NEAR_ORDER] = [4, 6];
const MOST_HALVINGS = 5;
const NO_AREA = 1e-9;

/** For functions that are singular at a tip outside the outline or on it: a fan from the nearest point of it. */
export function pointsNearTip(outline: Polygon, tip: Point2): AreaPoint[] {
  const sides = sidesOf(outline);
  const apex = sides
    .map(([a, b]) => nearestOn(a, b, tip))
    .reduce((best, one) => (distance(one, tip) < distance(best, tip) ? one : best));
  if (distance(apex, tip) > 0.5 * Math.max(...sides.map(([a, b]) => distance(a, b))))
    return regularPoints(outline, FAR_ORDER);
  // A side that the apex sees under a wide angle is halved, since the field turns with the angle.
  const fan = (a: Point2, b: Point2, depth: number): AreaPoint[] => {
    if (Math.abs(leftOf(a, b, apex)) <= NO_AREA * distance(a, b) ** 2) return [];
    if (depth === MOST_HALVINGS || distance(a, b) < 2 * distance(nearestOn(a, b, apex), apex))
      return collapsed(apex, a, b, NEAR_ORDER, true);
    const middle = interpolate(a, b, 0.5);
    return [...fan(a, middle, depth + 1), ...fan(middle, b, depth + 1)];
  };
  return sides.flatMap(([a, b]) => fan(a, b, 0));
}
