/** Where points, segments, boxes and balls go when the shape is edited. */
import { distance, interpolate, type Point2 } from '../../geometry/plane';
import { circleOf, lengthOf, pointAlong, type Edge } from '../../geometry/specimens/outline';
import { briefPoint } from '../../schema/errors';
import type { PlacePart, Selection } from '../../schema/sections/selection';
import { fractionOn, projectOnto, type Features } from './features';
import type { ShapeChange, Stretch } from './shape-change';

type Of<Type> = Extract<Selection, { type: Type }>;
export type Placed = Exclude<Selection, { type: 'area' }>;

/** A box that touches one side and is thinner than this fraction of the specimen moves with that side. */
const THIN = 0.25;

const flat = ([x, y]: readonly number[]): Point2 => [x, y];
const allEdges = ({ outlines }: Features): Edge[] => outlines.flatMap(({ edges }) => edges);
const isOnEdge = (features: Features, point: Point2): boolean =>
  allEdges(features).some((edge) => fractionOn(edge, point, features.tolerance) !== undefined);

function rounded(position: readonly number[], { tolerance }: ShapeChange): number[] {
  return position.map((value) => (Math.abs(value) < 1e-5 * tolerance ? 0 : Number(value.toPrecision(12))));
}

/** Undefined if what it rested on is gone. */
export function followPoint(position: readonly number[], change: ShapeChange): number[] | undefined {
  const { before, after, tolerance } = change;
  const point = flat(position);
  const scaled = change.scaled(position);
  const at = (moved: Point2): number[] => rounded([...moved, ...scaled.slice(2)], change);
  for (const earlier of before.outlines) {
    const now = change.outlines.get(earlier);
    const vertex = now?.vertices[earlier.corners.findIndex((corner) => distance(corner.at, point) <= tolerance)];
    if (now && vertex !== undefined) return at(now.outline.corners[vertex].at);
  }
  for (const edge of allEdges(before)) {
    const fraction = fractionOn(edge, point, tolerance);
    const [moved] = fraction === undefined ? [] : change.follow({ edge, start: fraction, end: fraction });
    if (moved) return at(pointAlong(moved.edge, moved.start));
  }
  const body = { ...before, outlines: before.outlines.filter(({ kind }) => kind !== 'region') };
  if (isOnEdge(body, point)) return isOnEdge(after, point) ? at(point) : undefined;
  const isLeftOut = before.encloses(point) && !after.encloses(flat(scaled)) && !isOnEdge(after, flat(scaled));
  return isLeftOut ? undefined : rounded(scaled, change);
}

/** The ends in the xy plane of a segment at one z, or of a box that is a line or a face there. */
function lineOf(selection: Placed): [Point2, Point2] | undefined {
  if (selection.type !== 'segment' && selection.type !== 'box') return undefined;
  const [a, b] = selection.type === 'segment' ? [selection.from, selection.to] : [selection.min, selection.max];
  const isLine = selection.type === 'segment' ? (a[2] ?? 0) === (b[2] ?? 0) : a[0] === b[0] || a[1] === b[1];
  return isLine && distance(flat(a), flat(b)) > 0 ? [flat(a), flat(b)] : undefined;
}

/** The parts of edges that a selection runs along; none if it also crosses the body. */
export function stretchesUnder(selection: Placed, features: Features): Stretch[] {
  const line = lineOf(selection);
  if (!line) return [];
  const samples = [1, 2, 3, 4, 5, 6, 7, 8].map((ninths) => interpolate(...line, ninths / 9));
  if (samples.some((point) => features.encloses(point) && !isOnEdge(features, point))) return [];
  const body = features.outlines.filter(({ kind }) => kind !== 'region').flatMap(({ edges }) => edges);
  const along = (edges: Edge[]): Stretch[] =>
    edges.flatMap((edge) => {
      const [a, b] = line.map((end) => (edge.arc === 0 ? projectOnto(edge, end, features.tolerance) : undefined));
      if (a === undefined || b === undefined) return [];
      const margin = features.tolerance / lengthOf(edge);
      const start = Math.min(a, b) < margin ? 0 : Math.min(a, b);
      const end = Math.max(a, b) > 1 - margin ? 1 : Math.max(a, b);
      return end - start > margin ? [{ edge, start, end }] : [];
    });
  const onBody = along(body);
  return onBody.length > 0 ? onBody : along(allEdges(features));
}

/** The numbered group of a whole edge of an own outline. */
export function numberOf({ edge, start, end }: Stretch, { isOwn, outlines }: Features): string | undefined {
  return isOwn && start === 0 && end === 1 && outlines[0].edges.includes(edge) ? edge.groups[0] : undefined;
}

/** A selection like the given one between two other points; undefined for a face that no box can hold. */
function lineLike(selection: Of<'segment' | 'box'>, a: Point2, b: Point2, change: ShapeChange): Placed | undefined {
  const lift = (point: Point2, like: number[]): number[] =>
    rounded([...point, ...change.scaled(like).slice(2)], change);
  if (selection.type === 'segment')
    return { type: 'segment', from: lift(a, selection.from), to: lift(b, selection.to) };
  if (Math.min(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])) > change.tolerance)
    return change.after.bounds.min.length === 2 ? { type: 'segment', from: lift(a, []), to: lift(b, []) } : undefined;
  const corner = (end: 'min' | 'max'): number[] => lift([Math[end](a[0], b[0]), Math[end](a[1], b[1])], selection[end]);
  return { type: 'box', min: corner('min'), max: corner('max') };
}

/** Stretches as selections like the given one, or by their names. Undefined if one of them is a part of an arc. */
export function selectionsAlong(
  stretches: Stretch[],
  like: Of<'segment' | 'box'>,
  change: ShapeChange,
): PlacePart[] | undefined {
  const { min, max } = change.before.bounds;
  const isThrough = like.type === 'box' && (like.min[2] ?? -Infinity) <= min[2] && (like.max[2] ?? Infinity) >= max[2];
  const parts = stretches.map((stretch) => {
    const { edge, start, end } = stretch;
    const name = min.length === 2 || isThrough ? numberOf(stretch, change.after) : undefined;
    return (
      name ?? (edge.arc === 0 ? lineLike(like, pointAlong(edge, start), pointAlong(edge, end), change) : undefined)
    );
  });
  return parts.length > 0 && parts.every((part) => part !== undefined) ? parts : undefined;
}

function followLine(
  selection: Of<'segment' | 'box'>,
  change: ShapeChange,
  held: ReadonlySet<Edge>,
): PlacePart[] | undefined {
  const stretches = change.before.type === change.after.type ? stretchesUnder(selection, change.before) : [];
  if (stretches.length === 0) {
    const ends = selection.type === 'segment' ? [selection.from, selection.to] : [selection.min, selection.max];
    const [from, to] = ends.map((end) => followPoint(end, change));
    const moved = from && to && lineLike(selection, flat(from), flat(to), change);
    return moved && [moved];
  }
  const moved = stretches.map((stretch) => change.follow(stretch, held));
  if (moved.some(({ length }) => length === 0)) return undefined;
  const pointsOf = ({ edge, start, end }: Stretch): Point2[] =>
    [start, (start + end) / 2, end].map((at) => pointAlong(edge, at));
  const hasStayed = moved.every(
    ([now, ...others], index) =>
      others.length === 0 &&
      pointsOf(now).every((point, at) => distance(point, pointsOf(stretches[index])[at]) <= change.tolerance),
  );
  const [a, b] = lineOf(selection) as [Point2, Point2];
  const kept = hasStayed ? lineLike(selection, a, b, change) : undefined;
  // One that reaches beyond its edges must not take in any that the edit has put there.
  if (kept && stretchesUnder(kept, change.after).length === stretches.length) return [kept];
  return selectionsAlong(moved.flat(), selection, change);
}

/** The sides of a box that reach the sides of a standard specimen, or the ends of a solid, go on doing so. */
function followBox({ min, max }: Of<'box'>, change: ShapeChange): Placed {
  const { before, after, tolerance } = change;
  const [low, high] = [[...min], [...max]];
  before.bounds.min.forEach((bottom, axis) => {
    if (before.type !== after.type || (before.isOwn && axis < 2) || !(min[axis] <= max[axis])) return;
    const top = before.bounds.max[axis];
    const below = min[axis] <= bottom + tolerance ? after.bounds.min[axis] - bottom : undefined;
    const above = max[axis] >= top - tolerance ? after.bounds.max[axis] - top : undefined;
    const isThin = Math.min(max[axis], top) - Math.max(min[axis], bottom) < THIN * (top - bottom);
    low[axis] += below ?? (isThin ? above : 0) ?? 0;
    high[axis] += above ?? (isThin ? below : 0) ?? 0;
    // A side that was not moved must not end up beyond the other.
    if (low[axis] >= high[axis]) [low[axis], high[axis]] = [min, max].map((corner) => change.scaled(corner)[axis]);
  });
  return { type: 'box', min: rounded(low, change), max: rounded(high, change) };
}

/** A ball goes with the edge, or the round hole or region, that it is centred on. */
function followBall(ball: Of<'ball'>, change: ShapeChange): Placed {
  const centre = flat(ball.centre);
  for (const [earlier, { outline }] of change.outlines) {
    const isAround = earlier.edges.every(
      (edge) => edge.arc !== 0 && distance(circleOf(edge).centre, centre) <= change.tolerance,
    );
    if (isAround && outline.edges[0].arc !== 0)
      return { ...ball, centre: rounded([...circleOf(outline.edges[0]).centre, ...ball.centre.slice(2)], change) };
  }
  return { ...ball, centre: (isOnEdge(change.before, centre) && followPoint(ball.centre, change)) || ball.centre };
}

function describe(selection: Placed): string {
  if (selection.type === 'point') return `the point ${briefPoint(selection.at)}`;
  const ends = lineOf(selection)?.map((end) => briefPoint([...end]));
  return `the ${selection.type === 'box' ? 'face' : selection.type}${ends ? ` from ${ends.join(' to ')}` : ''}`;
}

/** `isZone` is for a key that takes a box or a ball alone. */
export function followSelection(
  selection: Placed,
  change: ShapeChange,
  held: ReadonlySet<Edge>,
  isZone: boolean,
): PlacePart[] {
  if (selection.type === 'ball') return [followBall(selection, change)];
  if (selection.type === 'box' && (isZone || !lineOf(selection) || change.before.outlines.length === 0))
    return [followBox(selection, change)];
  const lost: PlacePart[] = [{ type: 'lost', was: describe(selection) }];
  if (selection.type !== 'point') return followLine(selection, change, held) ?? lost;
  const at = followPoint(selection.at, change);
  return at ? [{ type: 'point', at }] : lost;
}
