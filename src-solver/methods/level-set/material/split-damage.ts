/** Damage that spares compression (Mororó and van der Meer 2020, Eqs. 22–25; Mororó et al. 2022, Eqs. 8–11). */
import { BulkResponse } from '../../../materials/law';

/** Plain data, so that worker threads can have a copy. */
export interface SplitLaw {
  /** Lamé's constants in space. */
  lambda: number;
  mu: number;
  isPlaneStress: boolean;
  /** For an interphase, the cosine and sine of twice the angle of its normal. */
  frame?: [number, number];
}

export class SplitResponse extends BulkResponse {
  /** Y, the energy released per unit of damage. */
  release = 0;
}

/**
 * Writes the stress, the tangent and Y. The level set decides the damage, so the point has no history. `beta` is the
 * fraction of the damage that acts in compression. In plane stress the strain's zz is not read.
 */
export function respondSplit(
  law: SplitLaw,
  strain: Float64Array,
  damage: number,
  beta: number,
  out: SplitResponse,
): void {
  const { lambda, mu, frame } = law;
  const mean = (strain[0] + strain[1]) / 2;
  const half = (strain[0] - strain[1]) / 2;
  const shear = strain[2] / 2;
  const radius = Math.sqrt(half * half + shear * shear);
  const cos = frame ? frame[0] : radius > 0 ? half / radius : 1;
  const sin = frame ? frame[1] : radius > 0 ? shear / radius : 0;
  const along = half * cos + shear * sin;
  const e1 = mean + along;
  const e2 = mean - along;
  const slip = frame ? shear * cos - half * sin : 0;

  // In plane stress the thickness strain opposes the in-plane trace and is smaller, so both signs are known.
  const a1 = e1 >= 0 ? 1 : beta;
  const a2 = frame || e2 >= 0 ? 1 : beta;
  const a3 = frame || (law.isPlaneStress ? mean <= 0 : strain[3] >= 0) ? 1 : beta;
  const av = 2 * mean + (law.isPlaneStress ? 0 : strain[3]) >= 0 ? 1 : beta;
  const m1 = 2 * mu * (1 - a1 * damage);
  const m2 = 2 * mu * (1 - a2 * damage);
  const m3 = 2 * mu * (1 - a3 * damage);
  const volumetric = lambda * (1 - av * damage);
  const thinning = law.isPlaneStress ? volumetric / (m3 + volumetric) : 0;
  const e3 = law.isPlaneStress ? -2 * mean * thinning : strain[3];
  const trace = 2 * mean + e3;
  const turning = frame || m1 === m2 ? m2 : (m1 * e1 - m2 * e2) / (e1 - e2);
  out.release = mu * (a1 * e1 * e1 + a2 * e2 * e2 + a3 * e3 * e3 + 2 * slip * slip) + (lambda / 2) * av * trace * trace;

  // The two normal strains are (a, b, c) and (b, a, −c) times the strain, and the slip is (−c, c, d) times it.
  const a = (1 + cos) / 2;
  const b = (1 - cos) / 2;
  const c = sin / 2;
  const d = cos / 2;
  const s1 = m1 * e1 + volumetric * trace;
  const s2 = m2 * e2 + volumetric * trace;
  const sliding = 2 * turning * slip;
  const { stress, tangent } = out;
  stress[0] = a * s1 + b * s2 - c * sliding;
  stress[1] = b * s1 + a * s2 + c * sliding;
  stress[2] = c * (s1 - s2) + d * sliding;
  stress[3] = law.isPlaneStress ? 0 : m3 * e3 + volumetric * trace;
  const bulk = volumetric * (1 - thinning);
  const twice = 2 * turning;
  tangent[0] = m1 * a * a + m2 * b * b + twice * c * c + bulk;
  tangent[4] = m1 * b * b + m2 * a * a + twice * c * c + bulk;
  tangent[8] = (m1 + m2) * c * c + twice * d * d;
  tangent[1] = tangent[3] = (m1 + m2) * a * b - twice * c * c + bulk;
  tangent[2] = tangent[6] = (m1 * a - m2 * b - twice * d) * c;
  tangent[5] = tangent[7] = (m1 * b - m2 * a + twice * d) * c;
}
