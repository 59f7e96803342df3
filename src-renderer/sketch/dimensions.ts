/** Edits of an outline by its measures: moving its parts, and giving lengths, angles and radii. */
import { circleOf, distance, valueAt, type JsonObject, type Outline, type Point2 } from '../../src-solver/facade';
import { DEGREES, turnAt } from './drawing';
import { movePoint, moveVertex, roundVertex, tidy } from './outline-edits';
import { towards } from './typed-points';

export interface Feature {
  outline: Outline;
  part: 'vertex' | 'edge' | 'whole';
  index: number;
}

export const isCircle = (document: JsonObject, { path }: Outline): boolean =>
  valueAt(document, [...path, 'type']) === 'circle';

/** The middle of a circle, or of the box around a polygon's vertices. */
export function centreOf(document: JsonObject, outline: Outline): Point2 {
  if (isCircle(document, outline)) return [outline.corners[1].at[0], outline.corners[0].at[1]];
  const middle = (axis: number): number => {
    const values = outline.corners.map(({ at }) => at[axis]);
    return tidy((Math.min(...values) + Math.max(...values)) / 2);
  };
  return [middle(0), middle(1)];
}

export const radiusOf = ({ edges }: Outline): number => tidy(circleOf(edges[0]).radius);

function shiftVertices(
  document: JsonObject,
  { path, corners }: Outline,
  indices: number[],
  [dx, dy]: Point2,
): JsonObject {
  return indices.reduce((result, index) => {
    const { at } = corners[index];
    return moveVertex(result, path, index, at, [at[0] + dx, at[1] + dy]);
  }, document);
}

export function shift(document: JsonObject, { outline, part, index }: Feature, step: Point2): JsonObject {
  if (isCircle(document, outline)) {
    const [x, y] = centreOf(document, outline);
    return movePoint(document, [...outline.path, 'centre'], [x, y], [x + step[0], y + step[1]]);
  }
  const all = [...outline.corners.keys()];
  return shiftVertices(
    document,
    outline,
    { vertex: [index], edge: [index, (index + 1) % all.length], whole: all }[part],
    step,
  );
}

/**
 * An edge along an axis stretches the outline: all from its far end onwards moves, so that a rectangle stays one.
 * Any other edge moves its own end.
 */
export function withEdgeLength(document: JsonObject, outline: Outline, index: number, length: number): JsonObject {
  const { from, to } = outline.edges[index];
  const axis = [1, 0].findIndex((other) => from[other] === to[other]);
  if (axis < 0)
    return moveVertex(document, outline.path, (index + 1) % outline.edges.length, to, towards(from, to, length));
  const far = Math.max(from[axis], to[axis]);
  const beyond = [...outline.corners.keys()].filter((vertex) => outline.corners[vertex].at[axis] >= far);
  const growth = length - distance(from, to);
  return shiftVertices(document, outline, beyond, axis === 0 ? [growth, 0] : [0, growth]);
}

/** Turns an edge about its start, to an angle in degrees from the x axis. */
export function withEdgeAngle(
  document: JsonObject,
  { path, edges }: Outline,
  index: number,
  angle: number,
): JsonObject {
  const { from, to } = edges[index];
  const [dx, dy] = [Math.cos, Math.sin].map((part) => distance(from, to) * Number(part(angle / DEGREES).toFixed(14)));
  return moveVertex(document, path, (index + 1) % edges.length, to, [from[0] + dx, from[1] + dy]);
}

/** Puts an arc that touches both edges in place of a corner, or says why it cannot. */
export function withRoundCorner(
  document: JsonObject,
  { path, edges }: Outline,
  index: number,
  radius: number,
): JsonObject | string {
  const [before, after] = [edges[(index + edges.length - 1) % edges.length], edges[index]];
  const turn = turnAt(before.from, after.from, after.to);
  if (before.arc !== 0 || after.arc !== 0 || Math.abs(turn) < 1e-6)
    return 'Only a corner between two straight edges can be rounded.';
  const perRadius = Math.tan(Math.abs(turn) / DEGREES / 2);
  const largest = Math.min(distance(before.from, before.to), distance(after.from, after.to)) / perRadius;
  if (!(radius > 0 && radius < (1 - 1e-9) * largest))
    return `The radius must lie between 0 and ${Number(largest.toPrecision(4))}.`;
  const [start, end] = [before.from, after.to].map((other) => towards(after.from, other, radius * perRadius));
  return roundVertex(document, path, index, start, end, turn);
}
