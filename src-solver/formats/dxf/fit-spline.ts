/** The cubic spline that CAD programs lay through fit points: its parameter is the length along the chords. */
import { distance, type Point2 } from '../../geometry/plane';

/** The equations are diagonally dominant, so each sweep at least halves the error. */
const SWEEPS = 50;

/** A curve for each span, on 0 to 1. Ends without a given unit tangent have no curvature. */
export function splineThrough(
  points: Point2[],
  isClosed: boolean,
  ends: (Point2 | undefined)[],
): ((t: number) => Point2)[] {
  const count = points.length;
  const spans = points.slice(0, isClosed ? count : -1).map((from, at) => {
    const to = points[(at + 1) % count];
    const length = distance(from, to);
    return { from, to, length, slope: [(to[0] - from[0]) / length, (to[1] - from[1]) / length] };
  });
  const tangents = points.map(() => [0, 0]);
  const tangentAt = (at: number, axis: number): number => {
    const previous = (at + count - 1) % count;
    const next = (at + 1) % count;
    const [before, after] = [spans[previous], spans[at]];
    if (!before) return ends[0]?.[axis] ?? (3 * after.slope[axis] - tangents[next][axis]) / 2;
    if (!after) return ends[1]?.[axis] ?? (3 * before.slope[axis] - tangents[previous][axis]) / 2;
    const pull =
      after.length * (3 * before.slope[axis] - tangents[previous][axis]) +
      before.length * (3 * after.slope[axis] - tangents[next][axis]);
    return pull / (2 * (before.length + after.length));
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++)
    for (let at = 0; at < count; at++) tangents[at] = [tangentAt(at, 0), tangentAt(at, 1)];
  return spans.map(({ from, to, length }, at) => (t) => {
    const hermite = (axis: number): number =>
      (1 - t) ** 2 * ((1 + 2 * t) * from[axis] + t * length * tangents[at][axis]) +
      t ** 2 * ((3 - 2 * t) * to[axis] - (1 - t) * length * tangents[(at + 1) % count][axis]);
    return [hermite(0), hermite(1)];
  });
}
