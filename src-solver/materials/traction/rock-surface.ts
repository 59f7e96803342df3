import { rootAboveZero } from '../../math/bracketed-root';
import { toRadians } from './law';
import type { LawOf } from './parameters';
import {
  COHESION,
  decayed,
  DILATION,
  FRICTION,
  TENSILE_STRENGTH,
  type Return,
  type YieldSurface,
} from './yield-surface';

/** The work of opening, and of sliding beyond friction. */
const [OPENING, SLIDING] = [0, 1];

/** √(τ² + (c − χ tan φ)²) = c − σ tan φ, with ψ for φ in the potential (Regueiro 18). */
export class RockSurface implements YieldSurface {
  readonly strength: number;
  readonly scales: number[];
  readonly variables = [TENSILE_STRENGTH, COHESION, FRICTION, DILATION];

  constructor(private readonly law: LawOf<'rock'>) {
    this.strength = law.cohesion;
    this.scales = [law.cohesionWork, Math.min(law.cohesionWork * law.shearWorkRatio, law.frictionWork)];
  }

  /** Friction and dilation are tangents. */
  private soften(work: Float64Array): { tension: number; cohesion: number; friction: number; dilation: number } {
    const { law } = this;
    const both = work[OPENING] + work[SLIDING] / law.shearWorkRatio;
    const tangentOf = (degrees: number): number => Math.tan(toRadians(degrees));
    return {
      tension: decayed(law.tensileStrength, law.residualTensileStrength, both / (law.tensionWork ?? law.cohesionWork)),
      cohesion: decayed(law.cohesion, law.residualCohesion, both / law.cohesionWork),
      friction: decayed(
        tangentOf(law.frictionAngle),
        tangentOf(law.residualFrictionAngle),
        work[SLIDING] / law.frictionWork,
      ),
      dilation: decayed(tangentOf(law.dilationAngle), 0, work[SLIDING] / (law.dilationWork ?? law.frictionWork)),
    };
  }

  project(work: Float64Array, state: Return): void {
    const { trialNormal, trialShear, normalStiffness, shearStiffness } = state;
    const { tension, cohesion, friction, dilation } = this.soften(work);
    // Below zero the hyperbola would no longer pass through the tensile strength, so it stays a cone.
    const bluntness = Math.max(0, cohesion - tension * friction);
    const flowBluntness = Math.max(cohesion - tension * dilation, 1e-3 * cohesion);
    /** `relief` is the plastic slip times kt over the shear that remains. */
    const reserveAt = (relief: number): number => {
      state.shear = trialShear / (1 + relief);
      const multiplier = (relief / shearStiffness) * Math.sqrt(state.shear ** 2 + flowBluntness ** 2);
      state.normal = trialNormal - normalStiffness * dilation * multiplier;
      return cohesion - state.normal * friction - Math.sqrt(state.shear ** 2 + bluntness ** 2);
    };
    const reserve = reserveAt(0);
    if (reserve >= 0) return;
    reserveAt(rootAboveZero(reserveAt, reserve, (-2 * reserve) / (trialShear + cohesion)));
    const { normal, shear } = state;
    state.growth[OPENING] = (Math.max(normal, 0) * (trialNormal - normal)) / normalStiffness;
    state.growth[SLIDING] =
      (Math.max(0, shear + Math.min(normal, 0) * friction) * (trialShear - shear)) / shearStiffness;
  }

  report(work: Float64Array): number[] {
    const { tension, cohesion, friction, dilation } = this.soften(work);
    return [tension, cohesion, ...[friction, dilation].map((tangent) => Math.atan(tangent) / toRadians(1))];
  }

  spent(work: Float64Array): number {
    return -Math.expm1(-(work[OPENING] + work[SLIDING] / this.law.shearWorkRatio) / this.law.cohesionWork);
  }
}
