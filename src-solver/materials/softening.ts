/**
 * A uniaxial softening curve with secant unloading, as a function of the largest strain so far, κ.
 * Stresses here are divided by the modulus, so the same curves serve strains in a solid and openings of an interface.
 */

export const CURVE = {
  /** Straight to zero at κ = ductility. */
  linear: 0,
  /** ε0 exp(−(κ − ε0) / (ductility − ε0)), Eckardt 3.62. */
  exponential: 1,
  /** ε0 exp(−(κ − stress) / ductility): exponential in the crack strain, as a smeared cohesive crack has it. */
  exponentialInCrackStrain: 2,
  /**
   * Linear down to a small stress, which then falls as 1 / κ². Where nothing is left at all, the strain is no longer
   * decided by equilibrium, and an average of it would jump about and drive the damage around it.
   */
  linearWithTail: 3,
} as const;

/** Leaves E × 1e-9, under a thousandth of the strength of concrete at a strain of 100. */
export const LEAST_INTEGRITY = 1e-9;

/** The fraction of the strength at which a tail begins. */
const TAIL = 0.01;
/** The area under a linear curve with its tail, over that without. */
export const AREA_WITH_TAIL = 1 + 2 * TAIL - 3 * TAIL ** 2;

export class Softening {
  /** dω/dκ at the κ last given to `integrity`. */
  slope = 0;

  /** `leastIntegrity` is the fraction of stiffness that always remains, which keeps a broken body's matrix regular. */
  constructor(
    private readonly curve: number,
    readonly threshold: number,
    private readonly leastIntegrity: number,
    /** For the exponential curve, the fraction of the strength that it tends to (1 − α in Huynh et al. 22). */
    private readonly residualFraction = 0,
  ) {}

  /** The fraction of stiffness that is left, 1 − ω. */
  integrity(kappa: number, ductility: number): number {
    const { threshold, curve } = this;
    this.slope = 0;
    if (kappa <= threshold) return 1;
    const stress = this.stress(kappa, ductility);
    if (stress <= this.leastIntegrity * kappa) return this.leastIntegrity;
    let decline = stress / (ductility - stress);
    if (curve === CURVE.exponential) decline = (stress - this.residualFraction * threshold) / (ductility - threshold);
    else if (kappa > this.tailStart(ductility)) decline = (2 * stress) / kappa;
    else if (curve !== CURVE.exponentialInCrackStrain) decline = threshold / (ductility - threshold);
    this.slope = (stress / kappa + decline) / kappa;
    return stress / kappa;
  }

  /** The area under the curve less the energy that unloading recovers, over the modulus. */
  dissipated(kappa: number, ductility: number): number {
    const { threshold, curve } = this;
    if (kappa <= threshold) return 0;
    const stress = this.stress(kappa, ductility);
    const recovered = (stress * kappa) / 2;
    const start = this.tailStart(ductility);
    if (kappa > start) return this.dissipated(start, ductility) + 1.5 * (TAIL * threshold * start - stress * kappa);
    if (curve === CURVE.linear || curve === CURVE.linearWithTail)
      return (threshold * Math.min(kappa, ductility) - stress * threshold) / 2;
    if (curve === CURVE.exponential)
      return (
        threshold ** 2 / 2 +
        (threshold - stress) * (ductility - threshold) +
        this.residualFraction * threshold * (kappa - threshold) -
        recovered
      );
    return stress ** 2 / 2 + (threshold - stress) * ductility - recovered;
  }

  private tailStart(ductility: number): number {
    return this.curve === CURVE.linearWithTail ? ductility - TAIL * (ductility - this.threshold) : Infinity;
  }

  private stress(kappa: number, ductility: number): number {
    const { threshold, curve } = this;
    const start = this.tailStart(ductility);
    if (kappa > start) return TAIL * threshold * (start / kappa) ** 2;
    if (curve === CURVE.linear || curve === CURVE.linearWithTail)
      return Math.max(0, (threshold * (ductility - kappa)) / (ductility - threshold));
    if (curve === CURVE.exponential) {
      const decay = Math.exp((threshold - kappa) / (ductility - threshold));
      return threshold * (decay + this.residualFraction * (1 - decay));
    }
    // The equation is concave in the stress, so Newton's method rises to the root from zero without passing it.
    let stress = 0;
    for (let iteration = 0; iteration < 100; iteration++) {
      const carried = threshold * Math.exp((stress - kappa) / ductility);
      const step = (carried - stress) / (1 - carried / ductility);
      stress += step;
      if (step * step <= 1e-15 * stress * (ductility - carried)) break;
    }
    return stress;
  }
}
