/** Non-associative plasticity on a paraboloid (Mororó and van der Meer 2020, Eqs. 12–16), in a plane model. */
import type { Elasticity } from '../../../materials/elasticity';
import type { BulkLaw, BulkPoint, BulkResponse } from '../../../materials/law';
import { rootAboveZero } from '../../../math/bracketed-root';
import type { Hardening, ParaboloidSettings } from './parameters';

/** The plastic strain (xx, yy, engineering xy, zz), and then its equivalent. */
export const PLASTIC_HISTORY = 5;
const NORMAL = [1, 1, 0, 1];

export function yieldStress(curve: Hardening, strain: number): number {
  if (curve.type === 'power') return curve.coefficient * (curve.offset + strain) ** curve.exponent;
  const { points } = curve;
  let next = 1;
  while (next < points.length && points[next].strain <= strain) next++;
  const from = points[next - 1];
  return from.stress + hardeningSlope(curve, strain) * (strain - from.strain);
}

function hardeningSlope(curve: Hardening, strain: number): number {
  if (curve.type === 'power') return (curve.exponent * yieldStress(curve, strain)) / (curve.offset + strain);
  const { points } = curve;
  for (let next = 1; next < points.length; next++) {
    if (points[next].strain > strain)
      return (points[next].stress - points[next - 1].stress) / (points[next].strain - points[next - 1].strain);
  }
  return 0;
}

/** 1/s², where s times the stress lies on the paraboloid through both strengths (Eq. 39). */
export function squaredFractionOfStrength(stress: Float64Array, tensile: number, compressive: number): number {
  const trace = stress[0] + stress[1] + stress[3];
  const threeJ2 = 1.5 * (stress[0] ** 2 + stress[1] ** 2 + stress[3] ** 2) - trace ** 2 / 2 + 3 * stress[2] ** 2;
  const linear = trace * (compressive - tensile);
  const product = tensile * compressive;
  return ((linear + Math.sqrt(linear ** 2 + 4 * Math.max(0, threeJ2) * product)) / (2 * product)) ** 2;
}

/** It has the four components of a plane model, for `adaptToPlane`. */
export class Paraboloid implements BulkLaw {
  readonly historySize = PLASTIC_HISTORY;
  readonly isPlastic = true;
  readonly hasElasticSecant = true;
  private readonly bulk: number;
  private readonly alpha: number;
  private readonly k: number;
  private readonly tension: Hardening;
  private readonly compression: Hardening;
  private readonly elastic = new Float64Array(4);
  private readonly deviator = new Float64Array(4);
  private j2 = 0;
  private i1 = 0;
  private before = 0;

  constructor(
    readonly elasticity: Elasticity,
    { poissonRatio, tension, compression = tension }: ParaboloidSettings,
  ) {
    this.bulk = elasticity.spatialLambda + (2 * elasticity.shearModulus) / 3;
    this.alpha = (4.5 * (1 - 2 * poissonRatio)) / (1 + poissonRatio);
    this.k = 1 / (1 + 2 * poissonRatio ** 2);
    this.tension = tension;
    this.compression = compression;
  }

  /** The equivalent plastic strain per unit of the multiplier. */
  private flowRate(j2: number, i1: number): number {
    return Math.sqrt(this.k * (18 * j2 + (4 / 27) * (this.alpha * i1) ** 2));
  }

  /** −f after a return by the multiplier `gamma`. */
  private readonly slack = (gamma: number): number => {
    const j2 = this.j2 / (1 + 6 * this.elasticity.shearModulus * gamma) ** 2;
    const i1 = this.i1 / (1 + 2 * this.bulk * this.alpha * gamma);
    const strain = this.before + gamma * this.flowRate(j2, i1);
    const tensile = yieldStress(this.tension, strain);
    const compressive = this.compression === this.tension ? tensile : yieldStress(this.compression, strain);
    return 2 * compressive * tensile - 6 * j2 - 2 * i1 * (compressive - tensile);
  };

  update(total: Float64Array, { committed, trial, at }: BulkPoint, out: BulkResponse): void {
    const { elastic, deviator, bulk, alpha, k } = this;
    const { stress, tangent } = out;
    const mu = this.elasticity.shearModulus;
    for (let i = 0; i < 4; i++) elastic[i] = total[i] - committed[at + i];
    const trace = elastic[0] + elastic[1] + elastic[3];
    for (let i = 0; i < 4; i++) deviator[i] = NORMAL[i] ? 2 * mu * (elastic[i] - trace / 3) : mu * elastic[i];
    this.j2 = (deviator[0] ** 2 + deviator[1] ** 2 + deviator[3] ** 2) / 2 + deviator[2] ** 2;
    this.i1 = 3 * bulk * trace;
    this.before = committed[at + 4];
    const atTrial = this.slack(0);
    const gamma = atTrial >= 0 ? 0 : rootAboveZero(this.slack, atTrial, 0.01 / mu);
    const zs = 1 + 6 * mu * gamma;
    const zp = 1 + 2 * bulk * alpha * gamma;
    const j2 = this.j2 / zs ** 2;
    const i1 = this.i1 / zp;
    const rate = this.flowRate(j2, i1);
    const strain = (trial[at + 4] = this.before + gamma * rate);
    out.isLoading = gamma !== 0;
    out.stored = out.dissipated = 0;
    for (let i = 0; i < 4; i++) {
      const own = deviator[i] / zs;
      const flow = gamma * (NORMAL[i] ? 3 * own + (2 / 9) * alpha * i1 : 6 * own);
      stress[i] = own + (NORMAL[i] * i1) / 3;
      trial[at + i] = committed[at + i] + flow;
      out.stored += (stress[i] * (elastic[i] - flow)) / 2;
      out.dissipated += stress[i] * flow;
    }
    if (!out.isLoading) return;

    // The multiplier's derivatives by the trial J₂ and I₁ follow from keeping f at 0.
    const tensile = yieldStress(this.tension, strain);
    const compressive = yieldStress(this.compression, strain);
    const byStrain =
      2 * (i1 - tensile) * hardeningSlope(this.compression, strain) -
      2 * (i1 + compressive) * hardeningSlope(this.tension, strain);
    const onJ2 = 6 + (byStrain * gamma * 9 * k) / rate;
    const onI1 = 2 * (compressive - tensile) + (byStrain * gamma * 4 * k * alpha ** 2 * i1) / (27 * rate);
    const onGamma = byStrain * rate - (onJ2 * 12 * mu * j2) / zs - (onI1 * 2 * bulk * alpha * i1) / zp;
    const byJ2 = -onJ2 / (zs * zs * onGamma);
    const byI1 = -onI1 / (zp * onGamma);
    for (let i = 0; i < 4; i++) {
      const relaxation = (6 * mu * (deviator[i] / zs)) / zs + (NORMAL[i] * 2 * bulk * alpha * i1) / (3 * zp);
      for (let j = 0; j < 4; j++) {
        tangent[4 * i + j] =
          (i === j ? ((1 + NORMAL[i]) * mu) / zs : 0) +
          NORMAL[i] * NORMAL[j] * (bulk / zp - (2 * mu) / (3 * zs)) -
          relaxation * (2 * mu * byJ2 * deviator[j] + 3 * bulk * byI1 * NORMAL[j]);
      }
    }
  }
}
