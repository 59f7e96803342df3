import type { Space } from '../../schema/sections/geometry';
import { Elasticity } from '../elasticity';
import { EquivalentStrain } from '../equivalent-strain';
import { smearedWidth } from '../regularization';
import { CURVE, Softening } from '../softening';
import type { DamageMaterial } from './parameters';

/** Leaves E × 1e-9, under a thousandth of the strength of concrete at a strain of 100. */
const LEAST_INTEGRITY = 1e-9;

/** σ = (1 − ω) D ε, with ω set by the largest equivalent strain so far (Eckardt 3.59–3.62). */
export class IsotropicDamage {
  readonly elasticity: Elasticity;
  readonly equivalentStrain: EquivalentStrain;
  readonly softening: Softening;
  readonly isCrackBand: boolean;

  constructor(
    readonly parameters: DamageMaterial,
    space: Space['type'],
  ) {
    const { youngsModulus, poissonRatio, tensileStrength, softening, regularization } = parameters;
    const threshold = tensileStrength / youngsModulus;
    this.isCrackBand = regularization.type === 'crack-band';
    this.elasticity = new Elasticity(youngsModulus, poissonRatio, space);
    this.equivalentStrain = new EquivalentStrain(parameters.equivalentStrain, this.elasticity, threshold);
    const exponential = this.isCrackBand ? CURVE.exponentialInCrackStrain : CURVE.exponential;
    this.softening = new Softening(
      softening.type === 'linear' ? CURVE.linear : exponential,
      threshold,
      LEAST_INTEGRITY,
      softening.type === 'exponential' ? softening.residualShare : 0,
    );
  }

  /** The strain scale of the softening curve. The band width matters to a crack band only. */
  ductility(bandWidth: number): number {
    const { tensileStrength, softening, regularization } = this.parameters;
    const { fractureEnergy = 0, failureStrain } = softening;
    if (failureStrain !== undefined) return failureStrain;
    const width = smearedWidth(regularization) ?? bandWidth;
    const strain = fractureEnergy / (width * tensileStrength);
    if (softening.type === 'linear') return 2 * strain;
    // The thesis prints εf = 2g / ft, which dissipates twice g.
    return this.isCrackBand ? strain : strain + this.softening.threshold / 2;
  }

  /** The crack band beyond which an element would snap back by itself, and so dissipate more than Gf. */
  get widestBand(): number {
    return this.ductility(1) / this.softening.threshold;
  }
}
