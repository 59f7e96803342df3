import type { Point2, Polygon } from './plane';

/** One grain as 15 numbers: centre, radii r1 ≥ r2 ≥ r3, then the unit axis of each radius. */
export const GRAIN_SIZE = 15;
export const RADII = 3;
export const AXES = 6;

/** An ellipse as the image of the unit circle: centre + cos t × first + sin t × second. */
export interface Ellipse {
  centre: Point2;
  first: Point2;
  second: Point2;
}

/** Turns three uniform numbers into an orientation that favours no direction (Shoemake's quaternion). */
export function orient(grain: Float64Array, u1: number, u2: number, u3: number): void {
  const low = Math.sqrt(1 - u1);
  const high = Math.sqrt(u1);
  const x = low * Math.sin(2 * Math.PI * u2);
  const y = low * Math.cos(2 * Math.PI * u2);
  const z = high * Math.sin(2 * Math.PI * u3);
  const w = high * Math.cos(2 * Math.PI * u3);
  grain[AXES] = 1 - 2 * (y * y + z * z);
  grain[AXES + 1] = 2 * (x * y + z * w);
  grain[AXES + 2] = 2 * (x * z - y * w);
  grain[AXES + 3] = 2 * (x * y - z * w);
  grain[AXES + 4] = 1 - 2 * (x * x + z * z);
  grain[AXES + 5] = 2 * (y * z + x * w);
  grain[AXES + 6] = 2 * (x * z + y * w);
  grain[AXES + 7] = 2 * (y * z - x * w);
  grain[AXES + 8] = 1 - 2 * (x * x + y * y);
}

export function orientInPlane(grain: Float64Array, angle: number): void {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  grain.set([cosine, sine, 0, -sine, cosine, 0, 0, 0, 1], AXES);
}

/** Entry (i, j) of Σ r² a ⊗ a. Its diagonal holds the squared half-widths of the enclosing box. */
export function spread(grains: Float64Array, at: number, i: number, j: number): number {
  let sum = 0;
  for (let k = 0; k < 3; k++) {
    const radius = grains[at + RADII + k];
    sum += radius * radius * grains[at + AXES + 3 * k + i] * grains[at + AXES + 3 * k + j];
  }
  return sum;
}

/**
 * Radii that contain every point within `gap` of the grain. Adding the gap to each radius would not:
 * that falls short between the axes. This is the enclosing ellipsoid of the sum with a ball, tight at r2.
 */
export function radiusWithGap(radius: number, middleRadius: number, gap: number): number {
  return Math.sqrt((radius * radius) / middleRadius + gap) * Math.sqrt(middleRadius + gap);
}

function ellipseFromSpread(centre: Point2, xx: number, xy: number, yy: number): Ellipse {
  const angle = Math.atan2(2 * xy, xx - yy) / 2;
  const half = Math.hypot((xx - yy) / 2, xy);
  const major = Math.sqrt((xx + yy) / 2 + half);
  const minor = Math.sqrt(Math.max(0, (xx + yy) / 2 - half));
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return { centre, first: [major * cosine, major * sine], second: [-minor * sine, minor * cosine] };
}

/** The outline of the grain seen along z. */
export function shadowOf(grain: Float64Array): Ellipse {
  return ellipseFromSpread(
    [grain[0], grain[1]],
    spread(grain, 0, 0, 0),
    spread(grain, 0, 0, 1),
    spread(grain, 0, 1, 1),
  );
}

/** Where the plane z = 0 cuts a grain, if it does. */
export function sectionOf(grains: Float64Array, at: number): Ellipse | undefined {
  const [xz, yz, zz] = [0, 1, 2].map((axis) => spread(grains, at, axis, 2));
  const height = -grains[at + 2];
  const shrink = 1 - (height * height) / zz;
  if (shrink <= 0) return undefined;
  return ellipseFromSpread(
    [grains[at] + (xz * height) / zz, grains[at + 1] + (yz * height) / zz],
    shrink * (spread(grains, at, 0, 0) - (xz * xz) / zz),
    shrink * (spread(grains, at, 0, 1) - (xz * yz) / zz),
    shrink * (spread(grains, at, 1, 1) - (yz * yz) / zz),
  );
}

function pointOnEllipse({ centre, first, second }: Ellipse, angle: number): Point2 {
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  return [centre[0] + cosine * first[0] + sine * second[0], centre[1] + cosine * first[1] + sine * second[1]];
}

export function semiAxesOf({ first, second }: Ellipse): [number, number] {
  return [Math.hypot(...first), Math.hypot(...second)];
}

/** An inscribed polygon, which keeps the grain's clearance. */
export function inscribe(ellipse: Ellipse, corners: number): Polygon {
  return Array.from({ length: corners }, (_, corner) => pointOnEllipse(ellipse, (2 * Math.PI * corner) / corners));
}
