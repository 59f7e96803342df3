import { rootAboveZero } from '../../math/bracketed-root';
import { toRadians, type LawVariable } from './law';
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

/** The work of opening, of sliding against cohesion, of sliding against the friction that can be lost, and of crushing. */
const [OPENING, DEBONDING, WEARING, CRUSHING] = [0, 1, 2, 3];
/** Bounds the slope of the cap's hardening at the start, and changes the curve by no more than this fraction. */
const BLUNTING = 5e-3;
const RESIDUAL_FRACTION = 0.1;

/** The cap against the work of crushing: Kumar 18, with branches that meet. */
export function capStrength(cap: NonNullable<LawOf<'masonry'>['cap']>, work: number): number {
  const { strength, initialShare, middleShare, residualShare, peakWork, middleWork } = cap;
  if (work <= peakWork) {
    const ellipse = (work / peakWork) * (2 - work / peakWork);
    const rise = (Math.sqrt(ellipse + BLUNTING ** 2) - BLUNTING) / (Math.sqrt(1 + BLUNTING ** 2) - BLUNTING);
    return strength * (initialShare + (1 - initialShare) * rise);
  }
  const span = middleWork - peakWork;
  if (work <= middleWork) return strength * (1 - (1 - middleShare) * ((work - peakWork) / span) ** 2);
  const progress = (2 * (1 - middleShare) * (work - middleWork)) / (span * (middleShare - residualShare));
  return strength * decayed(middleShare, residualShare, progress);
}

/** τ² = (C − σ tan φ)² fc ft, with a potential of the same form (Kumar 3–18). */
export class MasonrySurface implements YieldSurface {
  readonly strength: number;
  readonly scales: number[];
  readonly variables: LawVariable[];
  private readonly rounding: number;
  private readonly residualCohesion: number;
  private readonly residualFriction: number;
  /** The surface as `soften` last set it. Friction and dilation are tangents. */
  private readonly now = { tension: 0, cohesion: 0, flowCohesion: 0, friction: 0, dilation: 0, cap: Infinity };
  /** What `excessAt` searches from, and what it last found. */
  private readonly search = { from: 0, way: 0, overhang: 0, shear: 0, stiffnessRatio: 0 };
  private readonly found = { capFactor: 0, corners: 0, squaredStrength: 0, flow: 0, shear: 0 };

  constructor(private readonly law: LawOf<'masonry'>) {
    const { shearFractureEnergy, cap } = law;
    this.strength = law.tensileStrength;
    this.scales = [
      law.fractureEnergy,
      shearFractureEnergy,
      law.frictionWork ?? shearFractureEnergy,
      cap?.peakWork ?? 1,
    ];
    this.rounding = law.rounding * law.tensileStrength;
    this.residualCohesion = law.residualCohesion ?? RESIDUAL_FRACTION * law.cohesion;
    this.residualFriction = Math.tan(toRadians(law.residualFrictionAngle ?? law.frictionAngle));
    this.variables = [TENSILE_STRENGTH, COHESION, FRICTION, DILATION];
    if (cap) this.variables.push({ name: 'compressiveStrength', title: 'compressive strength', quantity: 'stress' });
  }

  private bond(work: Float64Array): number {
    const used = work[OPENING] / this.scales[OPENING] + work[DEBONDING] / this.scales[DEBONDING];
    return this.law.decay === 'linear' ? Math.max(0, 1 - used) : Math.exp(-used);
  }

  private soften(work: Float64Array): void {
    const { law, now } = this;
    const bond = this.bond(work);
    const wear = work[WEARING] / this.scales[WEARING];
    now.tension = bond * law.tensileStrength;
    now.cohesion = this.residualCohesion + bond * (law.cohesion - this.residualCohesion);
    now.flowCohesion = (law.flowCohesion ?? law.cohesion) * (RESIDUAL_FRACTION + (1 - RESIDUAL_FRACTION) * bond);
    now.friction = Math.tan(
      toRadians(decayed(law.frictionAngle, law.residualFrictionAngle ?? law.frictionAngle, wear)),
    );
    now.dilation =
      law.dilationAngle &&
      Math.tan(toRadians(decayed(law.dilationAngle, law.residualDilationAngle ?? law.dilationAngle, wear)));
    now.cap = law.cap ? capStrength(law.cap, work[CRUSHING]) : Infinity;
  }

  /** Sets `found` at a normal traction, given with its distances from the two ends so that no digits are lost near them. */
  private look(normal: number, belowTension: number, aboveCap: number): void {
    const { now, found, rounding } = this;
    const tensionFactor = (2 / Math.PI) * Math.atan(belowTension / rounding);
    found.capFactor = (2 / Math.PI) * Math.atan(aboveCap / rounding);
    found.corners = tensionFactor * found.capFactor;
    const cornerSlope =
      (2 / Math.PI) *
      rounding *
      (tensionFactor / (rounding ** 2 + aboveCap ** 2) - found.capFactor / (rounding ** 2 + belowTension ** 2));
    const lever = now.flowCohesion - normal * now.dilation;
    found.squaredStrength = (now.cohesion - normal * now.friction) ** 2 * found.corners;
    found.flow = lever * (2 * now.dilation * found.corners - lever * cornerSlope);
  }

  /** Strength less the shear that the flow rule gives, both squared, at a distance from the start of the search. */
  private readonly excessAt = (distance: number): number => {
    const { now, found } = this;
    const { from, way, overhang, shear, stiffnessRatio } = this.search;
    this.look(from - way * distance, now.tension - from + way * distance, from + now.cap - way * distance);
    const flow = way * found.flow;
    found.shear = flow > 0 ? (shear * flow) / (flow + 2 * stiffnessRatio * (overhang + distance)) : 0;
    return found.squaredStrength - found.shear ** 2;
  };

  project(work: Float64Array, state: Return): void {
    const { now, found, search, rounding } = this;
    const { trialNormal, trialShear, normalStiffness, shearStiffness } = state;
    this.soften(work);
    // Only normal tractions between the two ends are searched, which keeps clear of the false root at C / tan φ.
    const from = Math.max(-now.cap, Math.min(now.tension, trialNormal));
    this.look(from, now.tension - from, from + now.cap);
    if (from === trialNormal && trialShear ** 2 <= found.squaredStrength) return;

    search.from = from;
    search.way = Math.sign(found.flow);
    search.overhang = Math.abs(trialNormal - from);
    search.shear = trialShear;
    search.stiffnessRatio = shearStiffness / normalStiffness;
    let distance = 0;
    if (search.way !== 0 && trialShear > 0) {
      const excess = this.excessAt(0);
      const strength = Math.sqrt(found.squaredStrength);
      const guess =
        strength > 0
          ? (Math.abs(found.flow) * (trialShear - strength)) / (search.stiffnessRatio * strength)
          : rounding * (found.shear / now.cohesion) ** 2 * 2;
      const room = 0.999 * (search.way > 0 ? from + now.cap : now.tension - from);
      const first = Math.min(
        guess,
        10 * rounding + search.overhang + (from === trialNormal ? 0.1 * Math.abs(from) : 0),
      );
      if (excess < 0 && first > 0) distance = rootAboveZero(this.excessAt, excess, first, room);
      this.excessAt(distance);
    }
    const normal = (state.normal = from - search.way * distance);
    const shear = (state.shear = Math.min(trialShear, Math.sqrt(found.squaredStrength)));

    // 7–12. The exhausted surface is cut off at zero traction, so the work of sliding has no step there.
    const opening = (search.way * (search.overhang + distance)) / normalStiffness;
    const slip = (trialShear - shear) / shearStiffness;
    const corners = normal < 0 ? Math.sqrt(found.capFactor * (2 / Math.PI) * Math.atan(-normal / rounding)) : 0;
    const exhausted = (this.residualCohesion - normal * now.friction) * corners;
    state.growth[OPENING] = Math.max(normal, 0) * Math.max(opening, 0);
    state.growth[DEBONDING] = Math.max(0, shear - exhausted) * slip;
    state.growth[WEARING] = -normal * (now.friction - this.residualFriction) * corners * slip;
    state.growth[CRUSHING] = Math.min(normal, 0) * Math.min(opening, 0);
  }

  report(work: Float64Array): number[] {
    this.soften(work);
    const { tension, cohesion, friction, dilation, cap } = this.now;
    const angles = [friction, dilation].map((tangent) => Math.atan(tangent) / toRadians(1));
    return [tension, cohesion, ...angles, ...(this.law.cap ? [cap] : [])];
  }

  spent(work: Float64Array): number {
    return 1 - this.bond(work);
  }
}
