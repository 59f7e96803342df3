import type { Curve } from './curves';
import { SLOT, spreadOverShear, type CrackLaw, type Onset, type PointHistory, type TractionResponse } from './law';

/** The largest equivalent opening so far. */
const REACHED = SLOT.own;
/** A converged state that is evaluated again must not count as loading. */
const ROUND_OFF = 1e-10;

const plane = new Float64Array(4);

/**
 * Damage in the equivalent opening κ = √(wn² + β² ws²), with the tractions T wn / κ and β² T ws / κ, secant unloading
 * and contact (Li et al. 12–13).
 */
export class EquivalentLaw implements CrackLaw {
  readonly historySize = SLOT.own + 1;
  readonly strength: number;
  readonly isPlastic = false;
  readonly onset: Onset;

  constructor(
    private readonly curve: Curve,
    private readonly shearRatio: number,
  ) {
    this.strength = curve.strength;
    this.onset = {
      angle: 0,
      steepest: [curve.steepest, shearRatio ** 2 * curve.steepest],
      overstress: (normal, shear) => Math.hypot(Math.max(0, normal), shear / shearRatio) / curve.strength,
    };
  }

  begin(history: Float64Array, at: number, strengthFactor: number): void {
    const { curve } = this;
    history.fill(0, at, at + this.historySize);
    history[at + SLOT.strengthFactor] = strengthFactor;
    history[at + REACHED] = curve.start / strengthFactor;
    history[at + SLOT.openingWork] = (curve.traction(curve.start, curve.start) * curve.start) / 2;
  }

  respond(
    load: Float64Array,
    normalStiffness: number,
    shearStiffness: number,
    { committed, trial }: PointHistory,
    at: number,
    out: TractionResponse,
  ): boolean {
    const { curve } = this;
    const squared = this.shearRatio ** 2;
    const factor = committed[at + SLOT.strengthFactor];
    const reached = committed[at + REACHED];
    const tension = Math.max(0, load[0]);
    const shear = Math.sqrt(load[1] * load[1] + load[2] * load[2]);
    const residual = factor * curve.traction(factor * reached, factor * reached);

    // With wn / κ = tension / across and ws / κ = shear / along, κ is where their weighted squares add up to one.
    let opening = reached;
    let traction = residual;
    let [across, along] = [0, 0];
    let slope = 0;
    let rate = 0;
    let [low, high] = [reached, Math.hypot(tension / normalStiffness, (this.shearRatio * shear) / shearStiffness)];
    let isLoading = false;
    for (let iteration = 0; iteration < 100; iteration++) {
      traction = factor * curve.traction(factor * opening, factor * reached);
      slope = factor * factor * curve.slope;
      across = normalStiffness * opening + traction;
      along = shearStiffness * opening + squared * traction;
      const [first, second] = [(tension / across) ** 2, squared * (shear / along) ** 2];
      const size = Math.sqrt(first + second);
      rate = (first * (normalStiffness + slope)) / across + (second * (shearStiffness + squared * slope)) / along;
      isLoading ||= size > 1 + ROUND_OFF;
      if (!isLoading || Math.abs(size - 1) < 1e-14) break;
      if (size > 1) low = opening;
      else high = opening;
      // Newton's step on 1 / size, which is linear in κ for one mode and a straight curve.
      const next = opening + ((size - 1) * size * size) / rate;
      opening = next > low && next <= high * (1 + ROUND_OFF) ? next : (low + high) / 2;
    }

    const contact = (factor * factor * curve.strength) / curve.start;
    const normalFraction = load[0] < 0 ? contact / (contact + normalStiffness) : traction / across;
    const shearFraction = (squared * traction) / along;
    const normalJump = load[0] < 0 ? load[0] / (contact + normalStiffness) : (tension * opening) / across;
    const slip = (shear * opening) / along;
    const [x, y] = shear > 0 ? [load[1] / shear, load[2] / shear] : [1, 0];
    const work = isLoading ? curve.work(factor * opening, factor * reached) : 0;
    const inOpening = (tension / across) ** 2;
    trial[at + SLOT.jump] = normalJump;
    trial[at + SLOT.jump + 1] = x * slip;
    trial[at + SLOT.jump + 2] = y * slip;
    trial[at + SLOT.traction] = normalFraction * load[0];
    trial[at + SLOT.traction + 1] = shearFraction * load[1];
    trial[at + SLOT.traction + 2] = shearFraction * load[2];
    trial[at + SLOT.openingWork] = committed[at + SLOT.openingWork] + inOpening * work;
    trial[at + SLOT.slidingWork] = committed[at + SLOT.slidingWork] + (1 - inOpening) * work;
    trial[at + SLOT.strengthFactor] = factor;
    trial[at + REACHED] = opening;

    plane[0] = normalFraction;
    plane[1] = plane[2] = 0;
    plane[3] = shearFraction;
    spreadOverShear(plane, shearFraction, x, y, out.secant);
    if (isLoading) {
      const softening = (slope * opening - traction) / rate;
      const byTension = tension / across ** 2;
      const byShear = (squared * shear) / along ** 2;
      plane[0] += softening * normalStiffness * byTension * byTension;
      plane[1] = softening * normalStiffness * byTension * byShear;
      plane[2] = softening * shearStiffness * byShear * byTension;
      plane[3] += softening * shearStiffness * byShear * byShear;
    }
    spreadOverShear(plane, shearFraction, x, y, out.tangent);
    out.isLoading = isLoading && residual > 0;
    out.hasDropped = false;
    out.dissipation = work - (traction * opening - residual * reached) / 2;
    out.stored = (normalFraction * load[0] * normalJump + shearFraction * shear * slip) / 2;
    return true;
  }

  spent(history: Float64Array, at: number): number {
    return Math.min(1, (history[at + SLOT.openingWork] + history[at + SLOT.slidingWork]) / this.curve.energy);
  }
}
