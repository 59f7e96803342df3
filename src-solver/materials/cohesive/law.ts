import { CURVE, Softening } from '../softening';
import type { CohesiveMaterial } from './parameters';

const LEAST_INTEGRITY = 1e-12;

/** What a traction law returns for one point, in buffers that the caller owns. */
export class CohesiveResponse {
  /** Traction over opening, normal and tangential. */
  normalStiffness = 0;
  shearStiffness = 0;
  /** The largest equivalent opening, this one included. */
  kappa = 0;
  /** The tangent is the secant less `softening` × w ⊗ w, where w = (⟨normal opening⟩, α² × slip). Zero unless loading. */
  softening = 0;
}

/** The mixed-mode law of Eckardt 3.132–3.139, with a penalty against penetration. */
export class CohesiveLaw {
  readonly stiffness: number;
  /** α² */
  readonly shearWeight: number;
  readonly threshold: number;
  private readonly curve: Softening;
  private readonly ductility: number;

  constructor({ penaltyStiffness, tensileStrength, shearRatio, softening }: CohesiveMaterial) {
    const isLinear = softening.type === 'linear';
    this.stiffness = penaltyStiffness;
    this.shearWeight = shearRatio ** 2;
    this.threshold = tensileStrength / penaltyStiffness;
    this.curve = new Softening(isLinear ? CURVE.linear : CURVE.exponential, this.threshold, LEAST_INTEGRITY);
    this.ductility = this.threshold + ((isLinear ? 2 : 1) * softening.fractureEnergy) / tensileStrength;
  }

  update(opening: number, squaredSlip: number, committedKappa: number, out: CohesiveResponse): void {
    const separation = Math.max(opening, 0);
    const equivalent = Math.sqrt(separation * separation + this.shearWeight * squaredSlip);
    out.kappa = Math.max(equivalent, committedKappa);
    const secant = this.stiffness * this.curve.integrity(out.kappa, this.ductility);
    out.normalStiffness = opening < 0 ? this.stiffness : secant;
    out.shearStiffness = this.shearWeight * secant;
    out.softening = equivalent > committedKappa ? (this.stiffness * this.curve.slope) / equivalent : 0;
  }

  /** Per area. Exact on any path, since the law has a potential. */
  dissipated(kappa: number): number {
    return this.stiffness * this.curve.dissipated(kappa, this.ductility);
  }

  /** The fraction of the fracture energy that is spent. */
  spent(kappa: number): number {
    return this.dissipated(kappa) / this.dissipated(1000 * this.ductility);
  }
}
