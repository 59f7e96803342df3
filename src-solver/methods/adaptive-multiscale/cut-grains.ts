/** Prepares the outline of a grain for a patch whose border passes through it or close by. */
import {
  crossing,
  distance,
  distanceToSegment,
  interpolate,
  sidesOf,
  type Point2,
  type Polygon,
} from '../../geometry/plane';

/** A vertex this near to a border, as a fraction of its sides, would leave a sliver. */
const TOO_NEAR = 0.3;

/** The same bits from either side of the border. */
function inOrder([a, b]: Point2[]): [Point2, Point2] {
  return a[0] < b[0] || (a[0] === b[0] && a[1] < b[1]) ? [a, b] : [b, a];
}

/**
 * The points where the borders cross it become vertices, so that the patches on both sides agree on them. Vertices too
 * near a border are then left out, which only shrinks a convex grain. Those near a border's end stay, since the
 * shortcut might cross the next border.
 */
export function fitToBorders(outline: Polygon, borders: Point2[][], size: number): Polygon {
  if (borders.length === 0) return outline;
  const even = sidesOf(outline).flatMap(([a, b]) => {
    const pieces = Math.ceil(distance(a, b) / size - 0.2) || 1;
    return Array.from({ length: pieces }, (_, piece) => interpolate(a, b, piece / pieces));
  });
  const lines = borders.map(inOrder);
  const fitted = sidesOf(even).flatMap(([a, b]) => {
    const cuts = lines.flatMap((line) => {
      const cut = crossing(...line, a, b);
      return cut ? [cut] : [];
    });
    const gap = Math.min(...lines.map((line) => distanceToSegment(a, ...line)));
    const isSliver = gap < TOO_NEAR * distance(a, b) && gap > 1e-4 * size;
    const isDropped = isSliver && lines.flat().every((end) => distance(a, end) > 2 * size);
    return [...(isDropped ? [] : [a]), ...cuts.sort((p, q) => distance(a, p) - distance(a, q))];
  });
  return fitted.length >= 3 ? fitted : outline;
}
