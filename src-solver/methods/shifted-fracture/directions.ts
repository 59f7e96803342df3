/** Which way a crack goes on. Stresses here have all six components. */
import { facing, tractionOn, turnTowardsHoop } from '../../fem/cracks/planes';
import { between, inner, plus, unit } from '../../geometry/space';
import { principalAxes } from '../../math/tensors';
import { frameAround, type Vector } from '../../mesh/cutting/cutting';

/**
 * Near a cohesive tip the stress along the crack is about as large as that across it, so the major axis swings with any
 * noise. The stress across is raised until it leads by this fraction of the strength, which leaves a path without shear as it is.
 */
const LEAST_LEAD = 0.5;
/**
 * Where the average across the crack falls below this fraction of the strength, it is made by the compression zone ahead,
 * and says less and less about the tip. The crack then turns less, and at zero goes straight on.
 */
const FAINT = 0.25;

const values = new Float64Array(3);
const axes = new Float64Array(9);

export function majorStress(stress: Float64Array): { value: number; axis: Vector } {
  principalAxes(stress, 0, 1, values, axes);
  return { value: values[0], axis: [axes[0], axes[1], axes[2]] };
}

/** The normal across the major stress (Li et al., section 4.1.1), for a crack that arrives with `normal`. */
export function normalByStress(stress: Float64Array, normal: Vector, strength: number, dimension: number): Vector {
  const [, first, second] = frameAround(normal);
  const part = (a: Vector, b: Vector): number => inner(tractionOn(stress, a), b);
  const [along, beside] = [part(first, first), part(second, second)];
  const rival = dimension === 2 ? along : (along + beside) / 2 + Math.hypot((along - beside) / 2, part(first, second));
  const increase = Math.max(0, rival + LEAST_LEAD * strength - part(normal, normal));
  const [x, y, z] = normal;
  const raised = stress.map((value, m) => value + increase * [x * x, y * y, z * z, y * z, x * z, x * y][m]);
  if (dimension === 2) raised[2] = Math.min(raised[0], raised[1]) - strength;
  // A major axis that lies along the crack would amplify any deviation. So its say fades between 45° and 67.5° of turn.
  const across = part(normal, normal);
  const shear = plus(tractionOn(stress, normal), -across, normal);
  const size = Math.hypot(...shear);
  const alignment = size > 0 ? 1 - (part(shear, shear) / size ** 2 - across) / (2 * size) : 0;
  const trust = Math.max(0, Math.min(1, across / (FAINT * strength), alignment));
  return unit(between(normal, facing(majorStress(raised).axis, normal), trust));
}

/** The normal of the largest hoop stress, with slip over opening for KII / KI. The angles are averaged. */
export function normalByOpening(jumps: Vector[], normal: Vector, heading: Vector): Vector {
  const angles = jumps.map((jump) => turnTowardsHoop(inner(jump, normal), inner(jump, heading)));
  const angle = angles.reduce((sum, one) => sum + one) / angles.length;
  return plus(plus([0, 0, 0], Math.cos(angle), normal), -Math.sin(angle), heading);
}

/** `wanted`, or as near to it as a turn by `largest` radians from `normal` comes. */
export function limitTurn(normal: Vector, wanted: Vector, largest: number): Vector {
  const cosine = inner(normal, wanted);
  if (cosine >= Math.cos(largest) - 1e-12) return wanted;
  return plus(plus([0, 0, 0], Math.cos(largest), normal), Math.sin(largest), unit(plus(wanted, -cosine, normal)));
}
