import type { Selection } from '../schema/sections/selection';
import { boundsOf, distanceToSegment, encloses, sidesOf } from './plane';
import { loopThrough, traceLoop } from './specimens/outline';

/** The distance from a position to a selection; zero inside it. */
export type DistanceField = (x: number, y: number, z: number) => number;

const spatial = ([x, y, z = 0]: readonly number[]): [number, number, number] => [x, y, z];
const length = (x: number, y: number, z: number): number => Math.sqrt(x * x + y * y + z * z);

export function distanceField(selection: Selection): DistanceField {
  switch (selection.type) {
    case 'point':
    case 'ball': {
      const [cx, cy, cz] = spatial(selection.type === 'point' ? selection.at : selection.centre);
      const radius = selection.type === 'point' ? 0 : selection.radius;
      return (x, y, z) => Math.max(0, length(x - cx, y - cy, z - cz) - radius);
    }
    case 'segment': {
      const [ax, ay, az] = spatial(selection.from);
      const [dx, dy, dz] = spatial(selection.to).map((end, axis) => end - (selection.from[axis] ?? 0));
      const squared = dx * dx + dy * dy + dz * dz || 1;
      return (x, y, z) => {
        const fraction = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy + (z - az) * dz) / squared));
        return length(x - ax - fraction * dx, y - ay - fraction * dy, z - az - fraction * dz);
      };
    }
    case 'box': {
      const { min, max } = extentOf(selection);
      const gap = (value: number, axis: number): number => Math.max(0, min[axis] - value, value - max[axis]);
      return (x, y, z) => length(gap(x, 0), gap(y, 1), gap(z, 2));
    }
    case 'area': {
      const border = traceLoop(loopThrough(selection.corners));
      const sides = sidesOf(border);
      return (x, y) =>
        encloses([border], x, y)
          ? 0
          : sides.reduce((least, side) => Math.min(least, distanceToSegment([x, y], ...side)), Infinity);
    }
  }
}

/** The enclosing box. A box selection given by two coordinates reaches through all z. */
export function extentOf(selection: Selection): { min: number[]; max: number[] } {
  const around = (a: number[], b: number[], margin = 0): { min: number[]; max: number[] } => ({
    min: a.map((value, axis) => Math.min(value, b[axis]) - margin),
    max: a.map((value, axis) => Math.max(value, b[axis]) + margin),
  });
  switch (selection.type) {
    case 'point':
      return around(spatial(selection.at), spatial(selection.at));
    case 'ball':
      return around(spatial(selection.centre), spatial(selection.centre), selection.radius);
    case 'segment':
      return around(spatial(selection.from), spatial(selection.to));
    case 'box': {
      const { min, max } = selection;
      return around([min[0], min[1], min[2] ?? -Infinity], [max[0], max[1], max[2] ?? Infinity]);
    }
    case 'area': {
      const { min, max } = boundsOf(traceLoop(loopThrough(selection.corners)));
      return { min: [...min, -Infinity], max: [...max, Infinity] };
    }
  }
}

/** The boxes through whose sides a grid must pass to follow a selection. */
export function gridExtentsOf(selection: Selection): { min: number[]; max: number[] }[] {
  if (selection.type === 'ball') return [];
  const corners = selection.type === 'area' ? selection.corners.map(({ at }) => [...at]) : [];
  return [extentOf(selection), ...corners.map((at) => extentOf({ type: 'box', min: at, max: at }))];
}
