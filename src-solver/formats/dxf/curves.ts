/** The entities of a drawing that can bound a body, as straight and circular edges. */
import { boundsOf, diagonalOf, distance, distanceToSegment, type Point2 } from '../../geometry/plane';
import { circleLoop, type Edge } from '../../geometry/specimens/outline';
import { splineThrough } from './fit-spline';
import type { DxfRecord } from './records';

/** How far a chord may stray from a spline or ellipse, as a fraction of the curve's size. */
const FLATNESS = 2e-4;
const TURN = 2 * Math.PI;

const pointOf = (record: DxfRecord, code: number): Point2 => [record.number(code), record.number(code + 10)];
const edge = (from: Point2, to: Point2, arc = 0): Edge => ({ from, to, arc, groups: [] });

export function chords(points: readonly Point2[]): Edge[] {
  return points.slice(1).map((to, index) => edge(points[index], to));
}

function flatten(curve: (t: number) => Point2, breaks: number[], size: number): Edge[] {
  const points = [curve(breaks[0])];
  const divide = (from: number, to: number, depth: number): void => {
    const [start, end] = [points[points.length - 1], curve(to)];
    const strays = (fraction: number): boolean =>
      distanceToSegment(curve(from + fraction * (to - from)), start, end) > FLATNESS * size;
    if (depth === 0 || ![0.5, 0.25, 0.75].some(strays)) return void points.push(end);
    divide(from, (from + to) / 2, depth - 1);
    divide((from + to) / 2, to, depth - 1);
  };
  breaks.slice(1).forEach((to, index) => divide(breaks[index], to, 8));
  return chords(points);
}

/** From `start` anticlockwise to `end`; equal angles mean a full turn. */
function sweepOf(start: number, end: number): number {
  const sweep = (((end - start) % TURN) + TURN) % TURN;
  return sweep < 1e-9 ? TURN : sweep;
}

function arc(record: DxfRecord): Edge[] {
  const [x, y] = pointOf(record, 10);
  const radius = record.number(40);
  const [start, end] = [50, 51].map((code) => (record.number(code) * Math.PI) / 180);
  const sweep = sweepOf(start, end);
  const at = (fraction: number): Point2 => [
    x + radius * Math.cos(start + fraction * sweep),
    y + radius * Math.sin(start + fraction * sweep),
  ];
  return sweep > 1.5 * Math.PI
    ? [edge(at(0), at(0.5), sweep / 2), edge(at(0.5), at(1), sweep / 2)]
    : [edge(at(0), at(1), sweep)];
}

function ellipse(record: DxfRecord): Edge[] {
  const [[x, y], [u, v]] = [pointOf(record, 10), pointOf(record, 11)];
  const ratio = record.number(40) * facingOf(record);
  const start = record.number(41, 0);
  const sweep = sweepOf(start, record.number(42, TURN));
  return flatten(
    (t) => [x + u * Math.cos(t) - ratio * v * Math.sin(t), y + v * Math.cos(t) + ratio * u * Math.sin(t)],
    [0, 0.25, 0.5, 0.75, 1].map((fraction) => start + fraction * sweep),
    2 * Math.hypot(u, v),
  );
}

function fitSpline(record: DxfRecord): Edge[] {
  const ys = record.numbers(21);
  const listed = record.numbers(11).map((x, at): Point2 => [x, ys[at]]);
  const isClosed = Boolean(record.number(70, 0) & 1);
  const points = listed.filter((point, at) => {
    const before = at > 0 || isClosed ? listed.at(at - 1) : undefined;
    return !before || distance(before, point) > 0;
  });
  if (points.length < 2 || ys.length !== listed.length)
    record.fail('the spline has neither control points nor fit points');
  const tangents = [12, 13].map((code): Point2 | undefined => {
    const [x, y] = [record.number(code, 0), record.number(code + 10, 0)];
    const length = Math.hypot(x, y);
    return length > 0 ? [x / length, y / length] : undefined;
  });
  const size = diagonalOf(boundsOf(points));
  return splineThrough(points, isClosed, tangents).flatMap((span) => flatten(span, [0, 1], size));
}

function spline(record: DxfRecord): Edge[] {
  const [degree, knots, xs, ys, weights] = [record.number(71), ...[40, 10, 20, 41].map((code) => record.numbers(code))];
  if (xs.length === 0) return fitSpline(record);
  const isSound =
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= 25 &&
    xs.length > degree &&
    ys.length === xs.length &&
    knots.length === xs.length + degree + 1 &&
    knots.every((knot, at) => at === 0 || knot >= knots[at - 1]) &&
    knots[degree] < knots[xs.length] &&
    weights.every((weight) => weight > 0);
  if (!isSound) record.fail('the degree, knots and control points of the spline do not fit together');
  const size = diagonalOf(boundsOf(xs.map((x, at): Point2 => [x, ys[at]])));
  // De Boor's recursion, in homogeneous coordinates.
  const evaluate = (span: number, t: number): Point2 => {
    const points = Array.from({ length: degree + 1 }, (_, j) => {
      const at = span - degree + j;
      return [xs[at], ys[at], 1].map((value) => value * (weights[at] ?? 1));
    });
    for (let level = 1; level <= degree; level++) {
      for (let j = degree; j >= level; j--) {
        const low = knots[span - degree + j];
        const fraction = (t - low) / (knots[span + 1 + j - level] - low);
        points[j] = points[j].map((value, axis) => fraction * value + (1 - fraction) * points[j - 1][axis]);
      }
    }
    return [points[degree][0] / points[degree][2], points[degree][1] / points[degree][2]];
  };
  return xs.flatMap((_, span) =>
    span >= degree && knots[span] < knots[span + 1]
      ? flatten((t) => evaluate(span, t), knots.slice(span, span + 2), size)
      : [],
  );
}

/** A bulge is the tangent of a quarter of the angle that the edge turns through. */
function throughVertices(record: DxfRecord, vertices: { at: Point2; bulge: number }[]): Edge[] {
  const edges = vertices.map(({ at, bulge }, index) =>
    edge(at, vertices[(index + 1) % vertices.length].at, Math.abs(bulge) < 1e-8 ? 0 : 4 * Math.atan(bulge)),
  );
  return record.number(70, 0) & 1 ? edges : edges.slice(0, -1);
}

function lightPolyline(record: DxfRecord): Edge[] {
  const vertices: { at: Point2; bulge: number }[] = [];
  record.codes.forEach((code, index) => {
    if (code === 10) vertices.push({ at: [record.numberAt(index), record.numberAt(index + 1)], bulge: 0 });
    if (code === 42 && vertices.length > 0) vertices[vertices.length - 1].bulge = record.numberAt(index);
  });
  return throughVertices(record, vertices);
}

const IS_SPATIAL = 8;
const IS_SURFACE = 16 | 64;
const IS_SPLINE_FRAME = 16;

/** 1 for an entity seen from above, and −1 for one seen from below, as mirroring leaves them. */
export function facingOf(record: DxfRecord): number {
  const [x, y, z] = [record.number(210, 0), record.number(220, 0), record.number(230, 1)];
  if (Math.hypot(x, y) < 1e-6 * Math.abs(z)) return Math.sign(z);
  return record.fail(`the ${record.type} does not lie in the plane of x and y`, 'Flatten the drawing');
}

/** How much the points of a line, a spline or a spatial polyline differ in z. */
export function riseOf(record: DxfRecord): number {
  const zs =
    record.type === 'LINE'
      ? [record.number(30, 0), record.number(31, 0)]
      : record.type === 'SPLINE'
        ? [...record.numbers(30), ...record.numbers(31)]
        : record.type === 'POLYLINE' && record.number(70, 0) & IS_SPATIAL
          ? record.children.map((vertex) => vertex.number(30, 0))
          : [];
  return zs.reduce((most, z) => Math.max(most, Math.abs(z - zs[0])), 0);
}

/** Undefined for an entity that is no curve. */
export function edgesOf(record: DxfRecord): Edge[] | undefined {
  const fromOwnPlane = (edges: Edge[]): Edge[] =>
    facingOf(record) > 0
      ? edges
      : edges.map(({ from, to, arc: turn }) => edge([-from[0], from[1]], [-to[0], to[1]], -turn));
  switch (record.type) {
    case 'LINE':
      return [edge(pointOf(record, 10), pointOf(record, 11))];
    case 'CIRCLE':
      return fromOwnPlane(circleLoop(pointOf(record, 10), record.number(40)));
    case 'ARC':
      return fromOwnPlane(arc(record));
    case 'ELLIPSE':
      return ellipse(record);
    case 'SPLINE':
      return spline(record);
    case 'LWPOLYLINE':
      return fromOwnPlane(lightPolyline(record));
    case 'POLYLINE': {
      if (record.number(70, 0) & IS_SURFACE) return undefined;
      const vertices = record.children
        .filter((vertex) => !(vertex.number(70, 0) & IS_SPLINE_FRAME))
        .map((vertex) => ({ at: pointOf(vertex, 10), bulge: vertex.number(42, 0) }));
      const edges = throughVertices(record, vertices);
      return record.number(70, 0) & IS_SPATIAL ? edges : fromOwnPlane(edges);
    }
    default:
      return undefined;
  }
}
