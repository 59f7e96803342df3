/** The plastic laws of embedded cracks. Each softens with one variable, the length of its path of jumps. */
import { rootAboveZero } from '../../math/bracketed-root';
import { toRadians, type Onset } from './law';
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

export interface BandSurface extends YieldSurface {
  readonly onset: Onset;
}

/** ‖τ‖ = σy − H α, down to zero (Mosler 77–78 and appendix A). */
export function slipSurface({ shearStrength, softeningModulus }: LawOf<'slip'>): BandSurface {
  const strengthAt = (slip: number, factor: number): number =>
    Math.max(0, factor * shearStrength - softeningModulus * slip);
  return {
    strength: shearStrength,
    scales: [softeningModulus > 0 ? shearStrength / softeningModulus : 1],
    variables: [COHESION],
    onset: { angle: Math.PI / 4, steepest: [0, softeningModulus], overstress: (_, shear) => shear / shearStrength },
    project(slip, state) {
      state.shear = Math.min(state.trialShear, strengthAt(slip[0], state.strengthFactor));
      state.growth[0] = (state.trialShear - state.shear) / state.shearStiffness;
    },
    report: (slip, factor) => [strengthAt(slip[0], factor)],
    spent: (slip, factor) => 1 - strengthAt(slip[0], factor) / (factor * shearStrength),
  };
}

/** ‖τ‖ = c − ⟨σ⟩₋ tan φ, with c, φ and ψ exponential in the slip (Regueiro 16). */
export function mohrCoulombSurface(law: LawOf<'mohr-coulomb'>): BandSurface {
  const { cohesionSlip, frictionSlip = cohesionSlip, dilationSlip = frictionSlip } = law;
  const soften = (slip: number, factor: number): number[] => [
    decayed(factor * law.cohesion, Math.min(law.residualCohesion, factor * law.cohesion), slip / cohesionSlip),
    decayed(law.frictionAngle, law.residualFrictionAngle, slip / frictionSlip),
    decayed(law.dilationAngle, 0, slip / dilationSlip),
  ];
  const peakFriction = Math.tan(toRadians(law.frictionAngle));
  return {
    strength: law.cohesion,
    scales: [Math.min(cohesionSlip, frictionSlip)],
    variables: [COHESION, FRICTION, DILATION],
    onset: {
      angle: toRadians(45 - law.frictionAngle / 2),
      friction: peakFriction,
      steepest: [0, (law.cohesion - law.residualCohesion) / cohesionSlip],
      overstress: (normal, shear) => (shear + Math.min(normal, 0) * peakFriction) / law.cohesion,
    },
    project(reached, state) {
      const { trialNormal, trialShear, normalStiffness, shearStiffness } = state;
      const [cohesion, frictionAngle, dilationAngle] = soften(reached[0], state.strengthFactor);
      const friction = Math.tan(toRadians(frictionAngle));
      const dilation = Math.tan(toRadians(dilationAngle));
      const inTension = (trialShear - cohesion) / shearStiffness;
      const inCompression =
        (trialShear - cohesion + trialNormal * friction) / (shearStiffness + normalStiffness * friction * dilation);
      const slip = (state.growth[0] = Math.max(0, Math.min(inTension, inCompression)));
      state.normal = trialNormal - normalStiffness * dilation * slip;
      state.shear = trialShear - shearStiffness * slip;
    },
    report: (slip, factor) => soften(slip[0], factor),
    spent: (slip) => -Math.expm1(-slip[0] / cohesionSlip),
  };
}

/** The flow rule has no direction at zero strength, so this fraction always remains. */
const LEAST_STRENGTH = 1e-6;

/** √(⟨σ⟩² + τ²/β²) = ft exp(−ft α / Gf), with associated flow, which spends Gf on any path. */
export function tensileSurface({ tensileStrength, fractureEnergy, shearRatio }: LawOf<'tensile'>): BandSurface {
  const reach = fractureEnergy / tensileStrength;
  const steepest = tensileStrength / reach;
  const equivalent = (normal: number, shear: number): number =>
    Math.sqrt(Math.max(normal, 0) ** 2 + (shear / shearRatio) ** 2);
  const strengthAt = (jump: number, factor: number): number =>
    factor * tensileStrength * Math.max(LEAST_STRENGTH, Math.exp((-factor * jump) / reach));

  function project(jump: Float64Array, state: Return): void {
    const { trialNormal, trialShear, normalStiffness } = state;
    const strength = strengthAt(jump[0], state.strengthFactor);
    const overstress = equivalent(trialNormal, trialShear) / strength;
    if (overstress <= 1) return;
    const shearFraction = state.shearStiffness / (normalStiffness * shearRatio ** 2);
    // The inverse of the equivalent traction is almost linear in the relief, kn × jump / strength.
    const reserveAt = (relief: number): number => {
      state.normal = trialNormal > 0 ? trialNormal / (1 + relief) : trialNormal;
      state.shear = trialShear / (1 + shearFraction * relief);
      return strength / equivalent(state.normal, state.shear) - 1;
    };
    const relief = rootAboveZero(reserveAt, 1 / overstress - 1, (1.01 * (overstress - 1)) / Math.min(1, shearFraction));
    reserveAt(relief);
    state.growth[0] = (relief * strength) / normalStiffness;
  }

  return {
    strength: tensileStrength,
    scales: [reach],
    variables: [TENSILE_STRENGTH],
    onset: {
      angle: 0,
      steepest: [steepest, shearRatio ** 2 * steepest],
      overstress: (normal, shear) => equivalent(normal, shear) / tensileStrength,
    },
    project,
    report: (jump, factor) => [strengthAt(jump[0], factor)],
    spent: (jump, factor) => 1 - strengthAt(jump[0], factor) / (factor * tensileStrength),
  };
}
