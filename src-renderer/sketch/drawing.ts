/** An outline while it is being drawn, and what each further point or typed length makes of it. */
import { circleLoop, distance, type Edge, type Point2 } from '../../src-solver/facade';
import { tidy, type Figure } from './outline-edits';
import { towards } from './typed-points';

export type DrawingTool = 'line' | 'arc' | 'rectangle' | 'circle';

export interface Drawing {
  /** Arcs are in degrees, as in a project. */
  vertices: { at: Point2; arc?: number }[];
  /** The end of an arc that waits for its bend. */
  arcEnd?: Point2;
}

export type Outcome = { drawing: Drawing } | { figure: Figure } | { problem: string };

export const NOTHING_DRAWN: Drawing = { vertices: [] };
export const DEGREES = 180 / Math.PI;
/** A bend that is pointed at snaps to a multiple of the first angle from within the second. */
const [ROUND_BEND, BEND_REACH] = [15, 4];

const isSame = (a: Point2, b: Point2): boolean => tidy(a[0]) === tidy(b[0]) && tidy(a[1]) === tidy(b[1]);

/** In degrees, anticlockwise. */
export function turnAt(from: Point2, via: Point2, to: Point2): number {
  const [ux, uy, vx, vy] = [via[0] - from[0], via[1] - from[1], to[0] - via[0], to[1] - via[1]];
  return DEGREES * Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

/** The shorter arc of a radius over a chord, turning as the radius's sign says; undefined if it cannot span it. */
export function arcOfRadius(chord: number, radius: number): number | undefined {
  const sine = chord / 2 / radius;
  return Math.abs(sine) < 1 + 1e-9 ? tidy(2 * DEGREES * Math.asin(Math.max(-1, Math.min(1, sine)))) : undefined;
}

function arcThrough(from: Point2, via: Point2, to: Point2): number {
  const arc = 2 * turnAt(from, via, to);
  const round = ROUND_BEND * Math.round(arc / ROUND_BEND);
  const snapped = Math.abs(arc - round) < BEND_REACH ? round : tidy(arc);
  return Math.abs(snapped) < 360 ? snapped : 0;
}

export function closed({ vertices }: Drawing): Outcome {
  if (vertices.length < (vertices.some(({ arc }) => arc) ? 2 : 3))
    return { problem: 'An outline needs three vertices, or two and an arc.' };
  return {
    figure: { type: 'polygon', vertices: vertices.map(({ at, arc }) => ({ at: at.map(tidy), ...(arc && { arc }) })) },
  };
}

function extended({ vertices }: Drawing, to: Point2, arc?: number): Outcome {
  const bent = vertices.with(-1, { at: vertices[vertices.length - 1].at, arc });
  return isSame(to, vertices[0].at) ? closed({ vertices: bent }) : { drawing: { vertices: [...bent, { at: to }] } };
}

export function withPoint(tool: DrawingTool, drawing: Drawing, point: Point2): Outcome {
  const { vertices, arcEnd } = drawing;
  const last = vertices.at(-1)?.at;
  if (!last) return { drawing: { vertices: [{ at: point }] } };
  if (arcEnd) return extended(drawing, arcEnd, arcThrough(last, point, arcEnd));
  if (isSame(last, point)) return { drawing };
  if (tool === 'line') return extended(drawing, point);
  if (tool === 'arc') return { drawing: { vertices, arcEnd: point } };
  if (tool === 'circle') return withLength(tool, drawing, distance(last, point));
  const [[left, bottom], [right, top]] = (['min', 'max'] as const).map((end) =>
    [0, 1].map((axis) => tidy(Math[end](last[axis], point[axis]))),
  );
  if (left === right || bottom === top) return { problem: 'A rectangle needs both a width and a height.' };
  const corners: Point2[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  return closed({ vertices: corners.map((at) => ({ at })) });
}

/** A length is a radius for a circle or an arc, and else the way to go towards the pointer. */
export function withLength(tool: DrawingTool, drawing: Drawing, length: number, pointer?: Point2): Outcome {
  const last = drawing.vertices.at(-1)?.at;
  if (!last) return { problem: 'The first point needs two coordinates, such as 0, 0.' };
  if (drawing.arcEnd) {
    const chord = distance(last, drawing.arcEnd);
    const arc = arcOfRadius(chord, length);
    return arc
      ? extended(drawing, drawing.arcEnd, arc)
      : { problem: `The radius must be at least ${tidy(chord / 2)}.` };
  }
  if (!(length > 0)) return { problem: 'The length must be above 0.' };
  if (tool === 'circle') return { figure: { type: 'circle', centre: last.map(tidy), radius: tidy(length) } };
  if (tool === 'rectangle') return withPoint(tool, drawing, [last[0] + length, last[1] + length]);
  if (!pointer || isSame(pointer, last)) return { problem: `Point the way to go, or type its angle: ${length} < 90.` };
  return withPoint(tool, drawing, towards(last, pointer, length));
}

export function withoutLastPoint({ vertices, arcEnd }: Drawing): Drawing {
  if (arcEnd) return { vertices };
  const rest = vertices.slice(0, -1);
  return { vertices: rest.map((vertex, index) => (index === rest.length - 1 ? { at: vertex.at } : vertex)) };
}

const edgesThrough = (vertices: { at: readonly number[]; arc?: number }[]): Edge[] =>
  vertices.map(({ at, arc = 0 }, index) => {
    const to = vertices[(index + 1) % vertices.length].at;
    return { from: [at[0], at[1]], to: [to[0], to[1]], arc: arc / DEGREES, groups: [] };
  });

/** The edges that there would be after a click at the pointer. */
export function previewOf(tool: DrawingTool, drawing: Drawing, pointer: Point2 | undefined): Edge[] {
  const outcome = pointer && withPoint(tool === 'arc' ? 'line' : tool, drawing, pointer);
  if (outcome && 'figure' in outcome) {
    const { figure } = outcome;
    return figure.type === 'circle' ? circleLoop(figure.centre, figure.radius) : edgesThrough(figure.vertices);
  }
  const { vertices, arcEnd } = outcome && 'drawing' in outcome ? outcome.drawing : drawing;
  return edgesThrough(arcEnd ? [...vertices, { at: arcEnd }] : vertices).slice(0, -1);
}
