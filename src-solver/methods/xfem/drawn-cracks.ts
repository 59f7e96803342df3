/** Lays the cracks that a project draws over its mesh. */
import { distance, distanceToSegment, sidesOf, type Point2 } from '../../geometry/plane';
import {
  ahead,
  appendChord,
  beyond,
  chordsOf,
  cornersOf,
  directionOf,
  elementsNear,
  fractionsAt,
  INSIDE,
  isClear,
  nudges,
  type Chord,
} from '../../mesh/cutting/triangle-cuts';
import { diameterOf, type Mesh } from '../../mesh/mesh';
import { refuseInterfaces, requireShapes } from '../../model/mesh-rules';
import { briefPoint, refuse, type KeyPath } from '../../schema/errors';
import type { DrawnCrack } from '../../schema/sections/drawn-cracks';

/** An end this near to the outline, as a fraction of the edge there, is a mouth if going on by `OVERSHOOT` leads out. */
const SNAP = 0.05;
const OVERSHOOT = 0.25;

export function requireTriangles(mesh: Mesh): void {
  requireShapes(mesh, ['tri3'], (shape) => `this method cannot cut ${shape} elements`);
  refuseInterfaces(mesh);
}

function throughOutline(mesh: Mesh, before: Point2, end: Point2): Point2 {
  const isInside = (at: Point2): boolean =>
    elementsNear(mesh, at, at).some((element) => Math.min(...fractionsAt(cornersOf(mesh, element), at)) > -1e-9);
  for (const element of elementsNear(mesh, end, end)) {
    for (const [edge, [a, b]] of sidesOf(cornersOf(mesh, element)).entries()) {
      if (beyond(mesh, element, edge) >= 0 || distanceToSegment(end, a, b) > SNAP * distance(a, b)) continue;
      const further = ahead(end, directionOf({ from: before, to: end }), OVERSHOOT * distance(a, b));
      if (!isInside(further)) return further;
    }
  }
  return end;
}

/** A crack through a node or along an edge is moved aside as a whole, by a tiny fraction of an element. */
function trace(mesh: Mesh, { points: given }: DrawnCrack, path: KeyPath): Chord[] {
  const points = given.map(([x, y]): Point2 => [x, y]);
  const last = points.length - 1;
  [points[0], points[last]] = [
    throughOutline(mesh, points[1], points[0]),
    throughOutline(mesh, points[last - 1], points[last]),
  ];
  const near = points.slice(1).map((to, index) => elementsNear(mesh, points[index], to));
  const touched = near.flatMap((own, index) => chordsOf(mesh, points[index], points[index + 1], own));
  const size = touched.reduce((most, { element }) => Math.max(most, diameterOf(mesh, element)), 0);
  for (const nudge of nudges(size || diameterOf(mesh, near.flat()[0] ?? 0))) {
    const line = points.map((at) => ahead(at, nudge, 1));
    const isApart = near.every((own, index) => isClear(mesh, line[index], line[index + 1], own));
    if (!isApart || !isClear(mesh, line[1], line[0], near[0])) continue;
    const chain: Chord[] = [];
    near.forEach((own, index) =>
      chordsOf(mesh, line[index], line[index + 1], own).forEach((chord) => appendChord(chain, chord)),
    );
    return chain;
  }
  return refuse(path, 'the crack cannot be kept clear of the nodes', 'Move one of its points a little');
}

/** The chords of each crack, from its first point to its last. */
export function traceCracks(mesh: Mesh, cracks: DrawnCrack[]): Chord[][] {
  const cutBy = new Map<number, number>();
  return cracks.map((crack, index) => {
    const path = ['method', 'cracks', index, 'points'];
    const chords = trace(mesh, crack, path);
    if (chords.length === 0) refuse(path, 'the crack does not pass through the body', 'Move it, or check its units');
    if (chords[0].entry === INSIDE && chords[0].exit === INSIDE)
      refuse(path, 'the crack lies within one element', 'Make it longer, or use smaller elements');
    for (const { element, from } of chords) {
      const other = cutBy.get(element);
      if (other !== undefined) {
        const problem = `the crack meets ${other === index ? 'itself' : `method.cracks.${other}`} in the element at ${briefPoint(from)}, which can hold only one`;
        refuse(path, problem, 'Keep them an element apart, or use smaller elements');
      }
      cutBy.set(element, index);
    }
    return chords;
  });
}
