import { briefPoint, refuse, type KeyPath } from '../../schema/errors';
import type { Selection } from '../../schema/sections/selection';
import { BoxIndex } from '../box-index';
import {
  boundsOf,
  crossing,
  diagonalOf,
  distance,
  distanceToSegment,
  encloses,
  sidesOf,
  signedArea,
  type Point2,
  type Polygon,
} from '../plane';

export interface Edge {
  from: Point2;
  to: Point2;
  /** The angle turned from end to end, in radians and positive anticlockwise; 0 is straight. */
  arc: number;
  groups: string[];
}

export type Loop = Edge[];

export interface PlaneShape {
  /** The outer loop, then the holes. */
  loops: Loop[];
  /** Named places besides the named edges. */
  groups: Record<string, Selection[]>;
}

export interface Corner {
  at: Point2;
  arc?: number;
  groups?: string[];
}

export function loopThrough(corners: readonly (Corner | Point2)[]): Loop {
  const full = corners.map((corner): Corner => ('length' in corner ? { at: corner } : corner));
  return full
    .map(({ at, arc = 0, groups = [] }, index) => ({ from: at, to: full[(index + 1) % full.length].at, arc, groups }))
    .filter(({ from, to }) => distance(from, to) > 0);
}

export function circleLoop([x, y]: readonly number[], radius: number, groups: string[] = []): Loop {
  const quarters: Point2[] = [
    [x + radius, y],
    [x, y + radius],
    [x - radius, y],
    [x, y - radius],
  ];
  return loopThrough(quarters.map((at) => ({ at, arc: Math.PI / 2, groups })));
}

export function rectangleLoop(min: readonly number[], max: readonly number[]): Loop {
  return loopThrough([
    [min[0], min[1]],
    [max[0], min[1]],
    [max[0], max[1]],
    [min[0], max[1]],
  ]);
}

/** The border of a box, a ball or an area; points and segments have none. */
export function selectionLoop(selection: Selection): Loop | undefined {
  if (selection.type === 'area') return loopThrough(selection.corners);
  if (selection.type === 'box') return rectangleLoop(selection.min, selection.max);
  return selection.type === 'ball' ? circleLoop(selection.centre, selection.radius) : undefined;
}

export function circleOf({ from, to, arc }: Edge): { centre: Point2; radius: number } {
  const offset = 0.5 / Math.tan(arc / 2);
  const centre: Point2 = [
    (from[0] + to[0]) / 2 - offset * (to[1] - from[1]),
    (from[1] + to[1]) / 2 + offset * (to[0] - from[0]),
  ];
  return { centre, radius: distance(centre, from) };
}

export function pointAlong(edge: Edge, fraction: number): Point2 {
  const { from, to, arc } = edge;
  if (fraction === 0 || fraction === 1) return fraction === 0 ? from : to;
  if (arc === 0) return [from[0] + fraction * (to[0] - from[0]), from[1] + fraction * (to[1] - from[1])];
  const { centre, radius } = circleOf(edge);
  const angle = Math.atan2(from[1] - centre[1], from[0] - centre[0]) + fraction * arc;
  return [centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)];
}

export function lengthOf(edge: Edge): number {
  return edge.arc === 0 ? distance(edge.from, edge.to) : Math.abs(edge.arc) * circleOf(edge).radius;
}

/** How far along an arc a point lies, if it is on it and clear of its ends. */
export function fractionOnArc(edge: Edge, point: Point2, tolerance: number): number | undefined {
  const { centre, radius } = circleOf(edge);
  if (Math.abs(distance(centre, point) - radius) > tolerance) return undefined;
  const angleOf = (p: Point2): number => Math.atan2(p[1] - centre[1], p[0] - centre[0]);
  const turned = (Math.sign(edge.arc) * (angleOf(point) - angleOf(edge.from)) + 2 * Math.PI) % (2 * Math.PI);
  const margin = tolerance / radius;
  return turned > margin && turned < Math.abs(edge.arc) - margin ? turned / Math.abs(edge.arc) : undefined;
}

const FINE_ARC_STEP = Math.PI / 90;

/** The edge as a line through points, both ends included, with arcs in steps of 2°. */
export function traceEdge(edge: Edge): Point2[] {
  const pieces = Math.max(1, Math.ceil(Math.abs(edge.arc) / FINE_ARC_STEP));
  return Array.from({ length: pieces + 1 }, (_, piece) => pointAlong(edge, piece / pieces));
}

export function traceLoop(loop: Loop): Polygon {
  return loop.flatMap((edge) => traceEdge(edge).slice(0, -1));
}

const pathOfLoop = (loop: number): KeyPath => (loop === 0 ? ['geometry', 'vertices'] : ['geometry', 'holes', loop - 1]);

/** Refuses loops that cross or touch, and holes that are not inside the body. */
export function checkLoops(loops: Loop[], pathOf = pathOfLoop): void {
  const polygons = loops.map(traceLoop);
  const tolerance = 1e-7 * diagonalOf(boundsOf(polygons[0]));
  const sides = polygons.flatMap((polygon, loop) => sidesOf(polygon).map((ends, index) => ({ ends, loop, index })));
  const index = new BoxIndex(sides.map(({ ends }) => ends));
  for (const side of sides) {
    const count = polygons[side.loop].length;
    for (const other of index.near(side.ends, tolerance).map((found) => sides[found])) {
      const ahead = other.loop === side.loop ? (other.index - side.index + count) % count : -1;
      if (ahead === 0) continue;
      const touches = ahead !== 1 && distanceToSegment(other.ends[0], ...side.ends) < tolerance;
      const place = touches ? other.ends[0] : crossing(...side.ends, ...other.ends);
      if (!place) continue;
      const problem = `the outline crosses or touches itself or a hole near ${briefPoint(place)}`;
      refuse(
        pathOf(Math.max(side.loop, other.loop)),
        problem,
        'List the vertices in order, and keep holes clear of edges and of each other',
      );
    }
  }
  polygons.forEach((polygon, loop) => {
    if (!(Math.abs(signedArea(polygon)) > tolerance ** 2))
      refuse(pathOf(loop), 'encloses no area', 'Give at least three vertices that are not in line');
    if (
      loop > 0 &&
      !(
        encloses([polygons[0]], ...polygon[0]) &&
        encloses(
          polygons.filter((other) => other !== polygon),
          ...polygon[0],
        )
      )
    ) {
      refuse(pathOf(loop), 'this hole is not inside the body', 'Move it, or remove it');
    }
  });
}
