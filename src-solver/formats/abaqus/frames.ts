/** The coordinates in which an input file gives its nodes. */
import { inner, minus, unit } from '../../geometry/space';
import { cross } from '../../math/vectors';

export type Transform = (point: number[]) => number[];

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** By the value of *NODE's SYSTEM: cylindrical R, θ, z and spherical R, θ, φ, with φ from the plane of x and y. */
export const CURVILINEAR: Record<string, Transform | undefined> = {
  C: ([radius, angle, z]) => [radius * Math.cos(radians(angle)), radius * Math.sin(radians(angle)), z],
  S: ([radius, angle, rise]) => {
    const across = radius * Math.cos(radians(rise));
    return [across * Math.cos(radians(angle)), across * Math.sin(radians(angle)), radius * Math.sin(radians(rise))];
  },
};

/** *SYSTEM gives an origin, a point on the local x axis and one in the local xy plane. Without the last, z stays. */
export function localFrame(origin: number[], onAxis?: number[], inPlane?: number[]): Transform | undefined {
  const along = onAxis ? minus(onAxis, origin) : [1, 0, 0];
  const z = inPlane ? unit(cross(along, minus(inPlane, origin))) : [0, 0, 1];
  const y = unit(cross(z, along));
  const x = cross(y, z);
  if (!(Math.abs(inner(x, x) - 1) < 1e-9)) return undefined;
  return ([u, v, w]) => origin.map((value, axis) => value + u * x[axis] + v * y[axis] + w * z[axis]);
}
