/** Exact tests of whether two grains are apart. */
import { AXES, RADII } from '../ellipsoid';
import type { Polygon } from '../plane';

const map = new Float64Array(9);
const centre = new Float64Array(3);
const quartic = new Float64Array(5);

/**
 * The characteristic polynomial det(λ E1 + E2) of Eckardt 4.17, highest power first, in the frame where the first
 * ellipsoid is the unit sphere. There the second is (x − c)ᵀ Q (x − c) = 1, and the determinant expands to
 * −(λ + 1) det(λI + Q) + λ cᵀ Q adj(λI + Q) c. The result is overwritten by the next call.
 */
export function characteristicQuartic(a: Float64Array, atA: number, b: Float64Array, atB: number): Float64Array {
  for (let j = 0; j < 3; j++) {
    const ax = a[atA + AXES + 3 * j];
    const ay = a[atA + AXES + 3 * j + 1];
    const az = a[atA + AXES + 3 * j + 2];
    const radius = a[atA + RADII + j];
    centre[j] = (ax * (b[atB] - a[atA]) + ay * (b[atB + 1] - a[atA + 1]) + az * (b[atB + 2] - a[atA + 2])) / radius;
    for (let i = 0; i < 3; i++) {
      const axis = atB + AXES + 3 * i;
      map[3 * i + j] = ((ax * b[axis] + ay * b[axis + 1] + az * b[axis + 2]) * radius) / b[atB + RADII + i];
    }
  }
  const xx = map[0] * map[0] + map[3] * map[3] + map[6] * map[6];
  const yy = map[1] * map[1] + map[4] * map[4] + map[7] * map[7];
  const zz = map[2] * map[2] + map[5] * map[5] + map[8] * map[8];
  const xy = map[0] * map[1] + map[3] * map[4] + map[6] * map[7];
  const xz = map[0] * map[2] + map[3] * map[5] + map[6] * map[8];
  const yz = map[1] * map[2] + map[4] * map[5] + map[7] * map[8];
  const trace = xx + yy + zz;
  const minors = xx * yy + yy * zz + xx * zz - xy * xy - yz * yz - xz * xz;
  const determinant = xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
  const qx = xx * centre[0] + xy * centre[1] + xz * centre[2];
  const qy = xy * centre[0] + yy * centre[1] + yz * centre[2];
  const qz = xz * centre[0] + yz * centre[1] + zz * centre[2];
  const form = qx * centre[0] + qy * centre[1] + qz * centre[2];
  const squaredDistance = centre[0] * centre[0] + centre[1] * centre[1] + centre[2] * centre[2];
  quartic[0] = -1;
  quartic[1] = form - trace - 1;
  quartic[2] = trace * form - (qx * qx + qy * qy + qz * qz) - minors - trace;
  quartic[3] = determinant * squaredDistance - determinant - minors;
  quartic[4] = -determinant;
  return quartic;
}

/**
 * Two ellipsoids are apart exactly when the quartic has two distinct positive roots (Wang, Wang and Kim 2001).
 * It is negative at zero and at infinity, so that is when it rises above zero in between. Seeking its last
 * maximum needs no Sturm sequence, and so no special care for the double roots that spheres have.
 */
export function areEllipsoidsApart(a: Float64Array, atA: number, b: Float64Array, atB: number): boolean {
  const polynomial = characteristicQuartic(a, atA, b, atB);
  const c3 = polynomial[1];
  const c2 = polynomial[2];
  const c1 = polynomial[3];
  // When they are apart all roots of the derivative are real, and Samuelson's inequality bounds the largest.
  // Newton's method then descends to it from above without overshooting.
  const variance = (c3 * c3) / 8 + c2 / 3;
  if (!(variance > 0)) return false;
  let lambda = c3 / 4 + Math.sqrt(2 * variance);
  for (let iteration = 0; iteration < 60 && lambda > 0; iteration++) {
    if ((((c3 - lambda) * lambda + c2) * lambda + c1) * lambda + polynomial[4] > 0) return true;
    const curvature = (6 * c3 - 12 * lambda) * lambda + 2 * c2;
    const step = (((3 * c3 - 4 * lambda) * lambda + 2 * c2) * lambda + c1) / curvature;
    if (!(curvature < 0 && step > 1e-8 * lambda)) return false;
    lambda -= step;
  }
  return false;
}

/** Whether some side of one anticlockwise convex polygon has all of the other at least `gap` beyond it. */
export function arePolygonsApart(a: Polygon, b: Polygon, gap: number): boolean {
  const hasSeparatingSide = (own: Polygon, other: Polygon): boolean =>
    own.some(([x, y], index) => {
      const next = own[(index + 1) % own.length];
      const [nx, ny] = [next[1] - y, x - next[0]];
      const least = gap * Math.hypot(nx, ny);
      return other.every((vertex) => (vertex[0] - x) * nx + (vertex[1] - y) * ny > least);
    });
  return hasSeparatingSide(a, b) || hasSeparatingSide(b, a);
}
