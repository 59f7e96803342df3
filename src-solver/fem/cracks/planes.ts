/** Tractions on planes, and the planes on which a law yields first. Stresses have the model's own components. */
import { inner, plus } from '../../geometry/space';
import type { Onset } from '../../materials/traction/law';
import { principalAxes, principalValues } from '../../math/tensors';
import type { Vector } from '../../mesh/cutting/cutting';

const values = new Float64Array(3);
const axes = new Float64Array(9);

/** Of a stress with all six components. */
export function tractionOn([xx, yy, zz, yz, xz, xy]: Iterable<number>, [x, y, z]: Vector): Vector {
  return [xx * x + xy * y + xz * z, xy * x + yy * y + yz * z, xz * x + yz * y + zz * z];
}

export function overstressOn(onset: Onset, stress: Float64Array, dimension: number, normal: Vector): number {
  const traction = tractionOn(dimension === 3 ? stress : [stress[0], stress[1], 0, 0, 0, stress[2]], normal);
  const across = inner(traction, normal);
  return onset.overstress(across, Math.hypot(...plus(traction, -across, normal)));
}

/** On the critical plane. In a plane model its normal lies in the plane. */
export function largestOverstress(onset: Onset, stress: Float64Array, at: number, dimension: number): number {
  if (dimension === 3) principalValues(stress, at, 1, values);
  const centre = dimension === 3 ? (values[0] + values[2]) / 2 : (stress[at] + stress[at + 1]) / 2;
  const radius = dimension === 3 ? values[0] - centre : Math.sqrt((stress[at] - centre) ** 2 + stress[at + 2] ** 2);
  if (onset.angle === 0) return onset.overstress(centre + radius, 0);
  return onset.overstress(centre + radius * Math.cos(2 * onset.angle), radius * Math.sin(2 * onset.angle));
}

/** The normals at an angle from the major principal stress towards the minor: one, or two that are conjugate. */
export function normalsAt(angle: number, stress: Float64Array, dimension: number): Vector[] {
  if (dimension === 3) principalAxes(stress, 0, 1, values, axes);
  else {
    const turn = Math.atan2(2 * stress[2], stress[0] - stress[1]) / 2;
    axes.set([Math.cos(turn), Math.sin(turn), 0, 0, 0, 1, -Math.sin(turn), Math.cos(turn), 0]);
  }
  return (angle === 0 ? [1] : [1, -1]).map((sign) =>
    [0, 1, 2].map((i) => Math.cos(angle) * axes[i] + sign * Math.sin(angle) * axes[6 + i]),
  );
}

/** Principal directions count in full once the principal stresses differ by this fraction of the larger. */
const DIRECTED = 0.5;

/**
 * The angle by which a plane crack turns, towards its first tangent, to run across the major stress. Ahead of a crack
 * in bending the stress is nearly equal both ways, or even larger along the crack, and then says nothing of its way.
 */
export function turnTowardsMajor(normal: Vector, [xx, yy, xy]: Float64Array): number {
  const [x, y] = normal;
  const excess = (xx - yy) * (x * x - y * y) + 4 * xy * x * y;
  const shear = (yy - xx) * x * y + xy * (x * x - y * y);
  if (!(excess > 0)) return 0;
  const difference = Math.hypot(excess, 2 * shear);
  const trust = Math.min(1, (difference / ((DIRECTED * (xx + yy + difference)) / 2)) ** 2);
  return (trust * Math.atan2(2 * shear, excess)) / 2;
}

/** The turn towards the largest hoop stress, anticlockwise, for these KI and KII (Liu and Borja 51; Li et al. 52). */
export function turnTowardsHoop(opening: number, sliding: number): number {
  return -2 * Math.atan2(2 * sliding, opening + Math.sqrt(opening * opening + 8 * sliding * sliding));
}

/** `normal` or its opposite, whichever points the way of `guide`. */
export function facing(normal: Vector, guide: Vector): Vector {
  return inner(normal, guide) < 0 ? plus([0, 0, 0], -1, normal) : normal;
}

/** The one that is most nearly parallel to `direction`, pointing its way. */
export function nearestTo(direction: Vector, normals: Vector[]): Vector {
  const best = normals.reduce((a, b) => (Math.abs(inner(b, direction)) > Math.abs(inner(a, direction)) ? b : a));
  return facing(best, direction);
}
