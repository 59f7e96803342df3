/** What a plastic traction law gives the return mapping, and what its surfaces share. */
import type { LawVariable } from './law';

/** A normal traction and the size of the shear, before the return and after it. */
export interface Return {
  trialNormal: number;
  trialShear: number;
  normalStiffness: number;
  shearStiffness: number;
  strengthFactor: number;
  normal: number;
  shear: number;
  /** By how much this return makes each internal variable grow. */
  growth: Float64Array;
}

export interface YieldSurface {
  readonly strength: number;
  /** For each internal variable, a change that softens the surface markedly. They start at zero and never decrease. */
  readonly scales: readonly number[];
  readonly variables: readonly LawVariable[];
  /** On entry the result is the trial traction and no growth. It writes NaN if there is no return. */
  project(internal: Float64Array, state: Return): void;
  report(internal: Float64Array, strengthFactor: number): number[];
  spent(internal: Float64Array, strengthFactor: number): number;
}

export const COHESION: LawVariable = { name: 'cohesion', title: 'cohesion', quantity: 'stress' };
export const TENSILE_STRENGTH: LawVariable = { name: 'tensileStrength', title: 'tensile strength', quantity: 'stress' };
export const FRICTION: LawVariable = { name: 'frictionAngle', title: 'friction angle', quantity: 'angle' };
export const DILATION: LawVariable = { name: 'dilationAngle', title: 'dilation angle', quantity: 'angle' };

/** From `peak` towards `residual`, as the exponential of −`progress`. */
export function decayed(peak: number, residual: number, progress: number): number {
  return residual + (peak - residual) * Math.exp(-progress);
}
