/** A crack that is a line of straight pieces, as one chord in each triangle that it passes. */
import {
  distance,
  distanceToSegment,
  interpolate,
  leftOf,
  sidesOf,
  type Point2,
  type Polygon,
} from '../../geometry/plane';
import { adjacencyOf } from '../faces';
import { nodesOf, type Mesh } from '../mesh';

/** In place of an edge, where a chord ends within its triangle. */
export const INSIDE = -1;
/** As a fraction of an edge: far enough from a node for the single precision of results to tell the sides apart. */
const NUDGE = 1e-4;
const MOST_NUDGES = 40;
/** Successive nudges never repeat a direction. */
const GOLDEN_ANGLE = 2.399963;

/** Edge k runs from corner k to the next. */
export interface Chord {
  element: number;
  from: Point2;
  to: Point2;
  entry: number;
  exit: number;
}

export function cornersOf({ coordinates, elements }: Mesh, element: number): Point2[] {
  return Array.from(nodesOf(elements, element), (node) => [coordinates[3 * node], coordinates[3 * node + 1]]);
}

/** The linear shape functions of a triangle. */
export function fractionsAt([a, b, c]: Polygon, at: Point2): number[] {
  const whole = leftOf(a, b, c);
  return [leftOf(b, c, at) / whole, leftOf(c, a, at) / whole, leftOf(a, b, at) / whole];
}

export function fractionGradients([a, b, c]: Polygon): Point2[] {
  const whole = leftOf(a, b, c);
  return sidesOf([b, c, a]).map(([p, q]) => [(p[1] - q[1]) / whole, (q[0] - p[0]) / whole]);
}

export function directionOf({ from, to }: Pick<Chord, 'from' | 'to'>): Point2 {
  const length = distance(from, to);
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

export function ahead(at: Point2, direction: Point2, length: number): Point2 {
  return [at[0] + length * direction[0], at[1] + length * direction[1]];
}

export function reversed<T extends Chord>(chord: T): T {
  return { ...chord, from: chord.to, to: chord.from, entry: chord.exit, exit: chord.entry };
}

/** The element beyond an edge, or −1. */
export function beyond(mesh: Mesh, element: number, edge: number): number {
  const { start, across } = adjacencyOf(mesh.elements);
  return across[start[element] + edge];
}

export function nodesOfEdge(mesh: Mesh, element: number, edge: number): [number, number] {
  const nodes = nodesOf(mesh.elements, element);
  return [nodes[edge], nodes[(edge + 1) % 3]];
}

/** The elements whose boxes meet that of a segment, widened by their own size. */
export function elementsNear({ coordinates, elements }: Mesh, from: Point2, to: Point2): number[] {
  const meets = (at: number, axis: number): boolean => {
    const a = coordinates[3 * elements.nodes[at] + axis];
    const b = coordinates[3 * elements.nodes[at + 1] + axis];
    const c = coordinates[3 * elements.nodes[at + 2] + axis];
    const [low, high] = [Math.min(a, b, c), Math.max(a, b, c)];
    return 2 * high - low >= Math.min(from[axis], to[axis]) && 2 * low - high <= Math.max(from[axis], to[axis]);
  };
  const near: number[] = [];
  for (let at = 0; at < elements.nodes.length; at += 3) if (meets(at, 0) && meets(at, 1)) near.push(at / 3);
  return near;
}

/** The chords of one segment, in order along it. */
export function chordsOf(mesh: Mesh, from: Point2, to: Point2, candidates: number[]): Chord[] {
  const found = candidates.flatMap((element) => {
    const corners = cornersOf(mesh, element);
    const [first, last] = [fractionsAt(corners, from), fractionsAt(corners, to)];
    let start = { fraction: 0, edge: INSIDE };
    let end = { fraction: 1, edge: INSIDE };
    for (let corner = 0; corner < 3; corner++) {
      if (first[corner] < 0 && last[corner] < 0) return [];
      const crossing = { fraction: first[corner] / (first[corner] - last[corner]), edge: (corner + 1) % 3 };
      if (first[corner] < 0 && crossing.fraction > start.fraction) start = crossing;
      if (last[corner] < 0 && crossing.fraction < end.fraction) end = crossing;
    }
    const [low, high] = [start.fraction, end.fraction];
    const ends = { from: interpolate(from, to, low), to: interpolate(from, to, high) };
    return low < high ? { low, chord: { element, ...ends, entry: start.edge, exit: end.edge } } : [];
  });
  return found.sort((a, b) => a.low - b.low).map(({ chord }) => chord);
}

/** Whether a segment misses every node, and ends on no edge. Only then do neighbours agree on where it crosses. */
export function isClear(mesh: Mesh, from: Point2, to: Point2, candidates: number[], clearance = NUDGE / 2): boolean {
  return candidates.every((element) =>
    sidesOf(cornersOf(mesh, element)).every(([a, b]) => {
      const gap = clearance * distance(a, b);
      return distanceToSegment(a, from, to) > gap && distanceToSegment(to, a, b) > gap;
    }),
  );
}

/** No move at all, and then ever larger ones, all far smaller than an element of this size. */
export function nudges(size: number): Point2[] {
  return Array.from({ length: MOST_NUDGES }, (_, k) =>
    ahead([0, 0], [Math.cos(k * GOLDEN_ANGLE), Math.sin(k * GOLDEN_ANGLE)], k * NUDGE * size),
  );
}

/** Adds the next chord of a crack. A corner within a triangle is cut short, and so is a dip across an edge and back. */
export function appendChord<T extends Chord>(chain: T[], next: T): void {
  const last = chain.at(-1);
  const goesOn = last?.element === next.element && last.exit === next.entry;
  const chord = goesOn ? { ...(chain.pop() as T), to: next.to, exit: next.exit } : next;
  if (chord.entry === INSIDE || chord.entry !== chord.exit) chain.push(chord);
}

/** A chord that ends inside, carried straight on to an edge. */
export function toTheEdge<T extends Chord>(mesh: Mesh, chord: T): T {
  const corners = cornersOf(mesh, chord.element);
  const heights = corners.map((corner) => leftOf(chord.from, chord.to, corner));
  const [first, second] = [1, 2].map((step) => (chord.entry + step) % 3);
  const exit = heights[first] > 0 !== heights[second] > 0 ? first : second;
  const fraction = heights[exit] / (heights[exit] - heights[(exit + 1) % 3]);
  const kept = Math.max(NUDGE, Math.min(1 - NUDGE, fraction));
  return { ...chord, exit, to: interpolate(corners[exit], corners[(exit + 1) % 3], kept) };
}
