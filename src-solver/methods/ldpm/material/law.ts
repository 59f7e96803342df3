/** The facet law of LDPM (Cusatis, Pelessone and Mencarelli 2011, section 4). Tension is positive; vectors are along n, m and l. */
import type { FacetLaw } from '../../../materials/facet-law';
import type { LdpmParameters } from './parameters';

/** The rows of a facet's history: its strain, its stress, and the largest normal strain and squared shear strain. */
export const HISTORY = { strain: 0, stress: 3, mostNormal: 6, mostShearSquared: 7, size: 8 } as const;
const LARGEST_EXPONENT = 200;

export class LdpmLaw implements FacetLaw {
  readonly historySize = HISTORY.size;

  constructor(readonly parameters: LdpmParameters) {}

  update(history: Float64Array, strain: Float64Array, volumetric: number, length: number): void {
    history[HISTORY.mostNormal] = Math.max(history[HISTORY.mostNormal], strain[0]);
    history[HISTORY.mostShearSquared] = Math.max(history[HISTORY.mostShearSquared], strain[1] ** 2 + strain[2] ** 2);
    if (strain[0] > 0) this.fracture(history, strain, length);
    else this.compress(history, strain, volumetric);
    for (let i = 0; i < 3; i++) history[i] = strain[i];
  }

  writeStress(history: Float64Array, _: Float64Array, out: Float64Array): void {
    for (let i = 0; i < 3; i++) out[i] = history[HISTORY.stress + i];
  }

  /** Eqs. 17–22, with Eq. 21 in a form that holds in pure tension too. */
  private fracture(history: Float64Array, strain: Float64Array, length: number): void {
    const { normalModulus: e0, shearCoupling: alpha, tensileStrength, shearRatio, reloading } = this.parameters;
    const normal = strain[0];
    const shear = Math.sqrt(alpha * (strain[1] ** 2 + strain[2] ** 2));
    const effective = Math.sqrt(normal ** 2 + shear ** 2);
    if (effective === 0) return void history.fill(0, HISTORY.stress, HISTORY.stress + 3);
    const strength =
      (2 * tensileStrength * effective) / (normal + Math.sqrt(normal ** 2 + 4 * alpha * (shear / shearRatio) ** 2));
    const most = Math.sqrt(history[HISTORY.mostNormal] ** 2 + alpha * history[HISTORY.mostShearSquared]);
    let bound = strength;
    if (most > strength / e0) {
      const inTension = (2 * e0 * length) / (this.parameters.characteristicLength - length);
      const softening = inTension * ((2 / Math.PI) * Math.atan2(normal, shear)) ** this.parameters.softeningExponent;
      bound *= Math.exp((-softening * (most - strength / e0)) / strength);
    }
    const oldEffective = Math.sqrt(history[0] ** 2 + alpha * (history[1] ** 2 + history[2] ** 2));
    const oldStress = Math.sqrt(history[3] ** 2 + (history[4] ** 2 + history[5] ** 2) / alpha);
    const trial = Math.max(0, oldStress + e0 * (effective - oldEffective));
    const secant = effective > reloading * (most - bound / e0) ? Math.min(bound, trial) / effective : 0;
    history[3] = secant * normal;
    history[4] = secant * alpha * strain[1];
    history[5] = secant * alpha * strain[2];
  }

  /** Eq. 25, then a radial return of the shear. */
  private compress(history: Float64Array, strain: Float64Array, volumetric: number): void {
    const { normalModulus: e0, shearCoupling: alpha, yieldStress, densifiedRatio } = this.parameters;
    const modulus = history[3] < -yieldStress ? densifiedRatio * e0 : e0;
    const trial = Math.min(0, history[3] + modulus * (strain[0] - history[0]));
    history[3] = Math.max(trial, -this.compressiveBound(volumetric, strain[0] - volumetric));
    const alongM = history[4] + alpha * e0 * (strain[1] - history[1]);
    const alongL = history[5] + alpha * e0 * (strain[2] - history[2]);
    const kept = Math.min(1, this.shearBound(history[3]) / Math.sqrt(alongM ** 2 + alongL ** 2));
    history[4] = kept * alongM;
    history[5] = kept * alongL;
  }

  /** Eqs. 23 and 24 in their later form, which is regular at εV = 0 and keeps a final slope. */
  compressiveBound(volumetric: number, deviatoric: number): number {
    const { normalModulus: e0, yieldStress, hardeningRatio, finalHardeningRatio, rehardeningRatio } = this.parameters;
    const { deviatoricThreshold, deviatoricDecay, deviatoricCoupling } = this.parameters;
    const onset = yieldStress / e0;
    const compaction = -(volumetric + deviatoricCoupling * deviatoric);
    if (compaction <= onset) return yieldStress;
    const ratio = Math.abs(deviatoric) / (0.1 * onset + Math.max(0, -volumetric));
    const fading = 1 / (1 + deviatoricDecay * Math.max(0, ratio - deviatoricThreshold));
    const hardening = e0 * (finalHardeningRatio + (hardeningRatio - finalHardeningRatio) * fading);
    const collapsed = yieldStress + hardening * (Math.min(compaction, rehardeningRatio * onset) - onset);
    const beyond = Math.max(0, compaction - rehardeningRatio * onset);
    return collapsed * Math.exp(Math.min(LARGEST_EXPONENT, (beyond * hardening) / collapsed));
  }

  /** Eq. 26. */
  shearBound(normalStress: number): number {
    const { shearRatio, tensileStrength, initialFriction, finalFriction, transitionStress } = this.parameters;
    const fading =
      (initialFriction - finalFriction) * transitionStress * (1 - Math.exp(normalStress / transitionStress));
    return shearRatio * tensileStrength + fading - finalFriction * normalStress;
  }

  /** The normal strain that unloading would take back. */
  elasticNormalStrain(stress: number): number {
    const { normalModulus, yieldStress, densifiedRatio } = this.parameters;
    const densified = Math.min(0, stress + yieldStress);
    return (stress - densified + densified / densifiedRatio) / normalModulus;
  }

  /** Per unit of ℓ A. */
  elasticEnergy(normalStress: number, shearStressSquared: number): number {
    const { normalModulus, shearCoupling, yieldStress, densifiedRatio } = this.parameters;
    const densified = normalStress < -yieldStress ? normalStress ** 2 - yieldStress ** 2 : 0;
    const normal = normalStress ** 2 - densified + densified / densifiedRatio;
    return (normal + shearStressSquared / shearCoupling) / (2 * normalModulus);
  }
}
