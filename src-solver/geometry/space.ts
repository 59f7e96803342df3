/** Points and triangles in space. */
import { cross } from '../math/vectors';
import { AXES, RADII } from './ellipsoid';

export type Point3 = readonly number[];

export const minus = (a: Point3, b: Point3): number[] => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const plus = (a: Point3, factor: number, b: Point3): number[] => [
  a[0] + factor * b[0],
  a[1] + factor * b[1],
  a[2] + factor * b[2],
];
export const between = (a: Point3, b: Point3, fraction: number): number[] => plus(a, fraction, minus(b, a));
export const apart = (a: Point3, b: Point3): number => Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
export const inner = (a: ArrayLike<number>, b: ArrayLike<number>): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** A vector of the plane gets a third component of zero. */
export function unit([x, y, z = 0]: Point3): number[] {
  const length = Math.sqrt(x * x + y * y + z * z);
  return [x / length, y / length, z / length];
}

export function meanOf(points: readonly Point3[]): number[] {
  return [0, 1, 2].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
}

/** Twice the area of the triangle through the first three corners, towards the side from which they run anticlockwise. */
export function areaNormal([a, b, c]: readonly Point3[]): number[] {
  return cross(minus(b, a), minus(c, a));
}

/** From the origin to a flat convex polygon. */
export function squaredDistanceToFace(corners: readonly Point3[]): number {
  const normal = areaNormal(corners);
  let least = Infinity;
  let isOver = inner(normal, normal) > 0;
  corners.forEach((from, index) => {
    const side = minus(corners[(index + 1) % corners.length], from);
    isOver &&= inner(cross(from, side), normal) >= 0;
    const fraction = Math.max(0, Math.min(1, -inner(from, side) / (inner(side, side) || 1)));
    const nearest = from.map((value, axis) => value + fraction * side[axis]);
    least = Math.min(least, inner(nearest, nearest));
  });
  return isOver ? inner(corners[0], normal) ** 2 / inner(normal, normal) : least;
}

/** A point in the frame where the grain is the unit sphere. */
export function intoGrainFrame(grain: Float64Array, point: Point3): number[] {
  const [x, y, z] = [point[0] - grain[0], point[1] - grain[1], point[2] - grain[2]];
  const along = (k: number): number =>
    (grain[AXES + 3 * k] * x + grain[AXES + 3 * k + 1] * y + grain[AXES + 3 * k + 2] * z) / grain[RADII + k];
  return [along(0), along(1), along(2)];
}

export function outOfGrainFrame(grain: Float64Array, local: Point3): number[] {
  return [0, 1, 2].map((axis) =>
    local.reduce((sum, along, k) => sum + along * grain[RADII + k] * grain[AXES + 3 * k + axis], grain[axis]),
  );
}

export function isFaceClearOf(grain: Float64Array, corners: readonly Point3[]): boolean {
  return squaredDistanceToFace(corners.map((corner) => intoGrainFrame(grain, corner))) > 1;
}
