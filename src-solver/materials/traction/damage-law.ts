import type { Curve } from './curves';
import { SLOT, spreadOverShear, type CrackLaw, type Onset, type PointHistory, type TractionResponse } from './law';

/** The largest opening and slip so far, what has been dissipated, and how far mixed-mode failure has come. */
const REACHED = SLOT.own;
const DISSIPATED = SLOT.own + 2;
const FAILURE = SLOT.own + 3;
const [INTACT, DUE, FAILED] = [0, 1, 2];
/** A converged state that is evaluated again must not count as loading. */
const ROUND_OFF = 1 + 1e-10;

const plane = new Float64Array(4);

/** One mode's answer to a load of at least zero. */
class Mode {
  jump = 0;
  traction = 0;
  /** Of the traction by the load. */
  tangent = 0;
  secant = 0;
  isLoading = false;
  /** Per area: the work so far, and the part of it that unloading from the largest jump would recover. */
  work = 0;
  recoverable = 0;

  constructor(readonly curve: Curve) {}

  /** A strength factor f turns the curve T(ξ) into f T(f ξ), which has the same area. */
  solve(load: number, stiffness: number, reached: number, factor: number, hasFailed: boolean): void {
    const { curve } = this;
    const residual = hasFailed ? 0 : factor * curve.traction(factor * reached, factor * reached);
    this.tangent = this.secant = residual / (residual + stiffness * reached);
    this.traction = this.secant * load;
    this.jump = (load * reached) / (residual + stiffness * reached);
    this.isLoading = residual > 0 && this.jump > ROUND_OFF * reached;
    this.recoverable = (residual * reached) / 2;
    if (!this.isLoading) return;

    let low = reached;
    let high = load / stiffness;
    let jump = Math.max(reached, (load - residual) / stiffness);
    for (let iteration = 0; iteration < 100; iteration++) {
      this.traction = factor * curve.traction(factor * jump, factor * reached);
      const excess = this.traction + stiffness * jump - load;
      if (Math.abs(excess) <= 1e-14 * load) break;
      if (excess > 0) high = jump;
      else low = jump;
      const next = jump - excess / (stiffness + factor * factor * curve.slope);
      jump = next > low && next <= high ? next : (low + high) / 2;
    }
    const slope = factor * factor * curve.slope;
    this.jump = jump;
    this.tangent = slope / (slope + stiffness);
    this.secant = this.traction / load;
    this.recoverable = (this.traction * jump) / 2;
    this.work += curve.work(factor * jump, factor * reached);
  }
}

/**
 * Uncoupled damage in opening and in sliding, with secant unloading and contact (Stanić 23–32; Yang 2–3).
 * Mixed-mode failure is found in one step and takes effect in the next, so that each step has a continuous law.
 */
export class DamageLaw implements CrackLaw {
  readonly historySize = SLOT.own + 4;
  readonly strength: number;
  readonly isPlastic = false;
  readonly onset: Onset;
  private readonly opening: Mode;
  private readonly sliding: Mode;

  constructor(
    normal: Curve,
    shear: Curve,
    private readonly hasMixedMode: boolean,
  ) {
    this.opening = new Mode(normal);
    this.sliding = new Mode(shear);
    this.strength = normal.strength;
    this.onset = {
      angle: 0,
      steepest: [normal.steepest, shear.steepest],
      overstress: (tension, sliding) => Math.max(tension / normal.strength, sliding / shear.strength),
    };
  }

  begin(history: Float64Array, at: number, strengthFactor: number): void {
    history.fill(0, at, at + this.historySize);
    history[at + SLOT.strengthFactor] = strengthFactor;
    [this.opening, this.sliding].forEach(({ curve }, mode) => {
      history[at + REACHED + mode] = curve.start / strengthFactor;
      history[at + SLOT.openingWork + mode] = (curve.traction(curve.start, curve.start) * curve.start) / 2;
    });
  }

  respond(
    load: Float64Array,
    normalStiffness: number,
    shearStiffness: number,
    { committed, trial }: PointHistory,
    at: number,
    out: TractionResponse,
  ): boolean {
    const { opening, sliding } = this;
    const factor = committed[at + SLOT.strengthFactor];
    const failure = Math.round(committed[at + FAILURE]);
    const shear = Math.sqrt(load[1] * load[1] + load[2] * load[2]);
    const x = shear > 0 ? load[1] / shear : 1;
    const y = shear > 0 ? load[2] / shear : 0;
    opening.work = committed[at + SLOT.openingWork];
    sliding.work = committed[at + SLOT.slidingWork];
    opening.solve(Math.max(load[0], 0), normalStiffness, committed[at + REACHED], factor, failure !== INTACT);
    sliding.solve(shear, shearStiffness, committed[at + REACHED + 1], factor, failure !== INTACT);
    if (load[0] < 0) {
      const contact = (factor * factor * opening.curve.strength) / opening.curve.start;
      opening.tangent = opening.secant = contact / (contact + normalStiffness);
      opening.jump = load[0] / (contact + normalStiffness);
      opening.traction = contact * opening.jump;
    }

    trial[at + SLOT.jump] = opening.jump;
    trial[at + SLOT.jump + 1] = x * sliding.jump;
    trial[at + SLOT.jump + 2] = y * sliding.jump;
    trial[at + SLOT.traction] = opening.traction;
    trial[at + SLOT.traction + 1] = x * sliding.traction;
    trial[at + SLOT.traction + 2] = y * sliding.traction;
    trial[at + SLOT.openingWork] = opening.work;
    trial[at + SLOT.slidingWork] = sliding.work;
    trial[at + SLOT.strengthFactor] = factor;
    trial[at + REACHED] = opening.isLoading ? opening.jump : committed[at + REACHED];
    trial[at + REACHED + 1] = sliding.isLoading ? sliding.jump : committed[at + REACHED + 1];
    trial[at + DISSIPATED] = opening.work - opening.recoverable + sliding.work - sliding.recoverable;
    const isDue =
      this.hasMixedMode && opening.work / opening.curve.energy + sliding.work / sliding.curve.energy >= 1 - 1e-8;
    trial[at + FAILURE] = failure !== INTACT ? FAILED : isDue ? DUE : INTACT;

    plane[1] = plane[2] = 0;
    plane[0] = opening.tangent;
    plane[3] = sliding.tangent;
    spreadOverShear(plane, sliding.secant, x, y, out.tangent);
    plane[0] = opening.secant;
    plane[3] = sliding.secant;
    spreadOverShear(plane, sliding.secant, x, y, out.secant);
    out.isLoading = opening.isLoading || sliding.isLoading;
    out.hasDropped = failure === DUE;
    out.dissipation = trial[at + DISSIPATED] - committed[at + DISSIPATED];
    out.stored = (opening.traction * opening.jump + sliding.traction * sliding.jump) / 2;
    return true;
  }

  spent(history: Float64Array, at: number): number {
    if (history[at + FAILURE] !== INTACT) return 1;
    const opening = history[at + SLOT.openingWork] / this.opening.curve.energy;
    const sliding = history[at + SLOT.slidingWork] / this.sliding.curve.energy;
    return Math.min(1, this.hasMixedMode ? opening + sliding : Math.max(opening, sliding));
  }
}
