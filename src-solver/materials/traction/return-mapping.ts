/**
 * The backward-Euler return of every plastic traction law (Kumar 26–41; Regueiro 13–15; Mosler 41–57).
 *
 * A surface returns a trial traction onto itself with its internal variables fixed, by a scalar search within a bracket,
 * which cannot miss. Newton's method then runs on the internal variables alone. If that fails, the step is divided.
 */
import { rootAboveZero } from '../../math/bracketed-root';
import { solveInPlace } from '../../math/elimination';
import {
  SLOT,
  spreadOverShear,
  type LawVariable,
  type PointHistory,
  type TractionLaw,
  type TractionResponse,
} from './law';
import type { Return, YieldSurface } from './yield-surface';

const MOST_VARIABLES = 4;
const TOLERANCE = 1e-11;
const MOST_ITERATIONS = 25;
/** A Newton step must leave no more than this fraction of the error. */
const SUFFICIENT = 0.9;
const MOST_SUBSTEPS = 128;
/** The relative step of the difference quotients. */
const PROBE = 1e-7;
/** A converged state that is evaluated again must not count as loading. */
const ROUND_OFF = 1e-9;

const vector = (length = MOST_VARIABLES): Float64Array => new Float64Array(length);
const [start, internal, before, residual, step, growth] = [0, 1, 2, 3, 4, 5].map(() => vector());
/** Of the residual and of the two tractions, by the internal variables; and of those by the two trial tractions. */
const [jacobian, factors] = [vector(16), vector(16)];
const [tractionRates, internalRates] = [vector(8), vector(8)];
const [tangent, secant] = [vector(), vector()];
const [traction, shifted, shiftedLoad] = [0, 1, 2].map(() => vector(3));
const state: Return = {
  ...{ trialNormal: 0, trialShear: 0, normalStiffness: 0, shearStiffness: 0, strengthFactor: 1 },
  ...{ normal: 0, shear: 0, growth: vector() },
};

export class PlasticLaw implements TractionLaw {
  readonly historySize: number;
  readonly strength: number;
  readonly isPlastic = true;
  readonly variables: readonly LawVariable[];
  /** Into how many parts the last response had to divide its step. */
  substeps = 1;
  private readonly count: number;

  /** `leastSubsteps` above 1 divides every plastic step, which is more accurate. */
  constructor(
    private readonly surface: YieldSurface,
    private readonly leastSubsteps = 1,
  ) {
    this.count = surface.scales.length;
    this.historySize = SLOT.own + this.count;
    this.strength = surface.strength;
    this.variables = surface.variables;
  }

  begin(history: Float64Array, at: number, strengthFactor: number): void {
    history.fill(0, at, at + this.historySize);
    history[at + SLOT.strengthFactor] = strengthFactor;
  }

  respond(
    load: Float64Array,
    normalStiffness: number,
    shearStiffness: number,
    { committed, trial }: PointHistory,
    at: number,
    out: TractionResponse,
  ): boolean {
    state.normalStiffness = normalStiffness;
    state.shearStiffness = shearStiffness;
    state.strengthFactor = committed[at + SLOT.strengthFactor];
    for (let i = 0; i < this.historySize; i++) trial[at + i] = committed[at + i];
    for (let i = 0; i < this.count; i++) start[i] = internal[i] = committed[at + SLOT.own + i];
    for (let i = 0; i < 3; i++)
      traction[i] = load[i] - (i === 0 ? normalStiffness : shearStiffness) * committed[at + i];
    const error = this.aimAt(traction);
    const shift = Math.abs(state.normal - state.trialNormal) + Math.abs(state.shear - state.trialShear);
    out.isLoading = !(shift <= ROUND_OFF * this.strength);
    out.hasDropped = false;
    out.dissipation = out.stored = 0;
    this.substeps = 1;
    if (!out.isLoading) {
      for (let i = 0; i < 9; i++) out.tangent[i] = out.secant[i] = i % 4 === 0 ? 1 : 0;
      for (let i = 0; i < 3; i++) trial[at + SLOT.traction + i] = traction[i];
      return true;
    }
    const isReturned = this.leastSubsteps === 1 && this.iterate(error) && this.differentiate(out);
    if (!isReturned && !this.returnInParts(load, committed, at, out)) return false;

    for (let i = 0; i < 3; i++) {
      const jump = (load[i] - traction[i]) / (i === 0 ? normalStiffness : shearStiffness);
      const work = ((committed[at + SLOT.traction + i] + traction[i]) * (jump - committed[at + i])) / 2;
      trial[at + SLOT.jump + i] = jump;
      trial[at + SLOT.traction + i] = traction[i];
      trial[at + (i === 0 ? SLOT.openingWork : SLOT.slidingWork)] += work;
      out.dissipation += work;
    }
    for (let i = 0; i < this.count; i++) trial[at + SLOT.own + i] = internal[i];
    return true;
  }

  private aimAt(trial: Float64Array): number {
    state.trialNormal = trial[0];
    state.trialShear = Math.sqrt(trial[1] * trial[1] + trial[2] * trial[2]);
    return this.measure();
  }

  private project(): void {
    state.normal = state.trialNormal;
    state.shear = state.trialShear;
    for (let i = 0; i < this.count; i++) state.growth[i] = 0;
    this.surface.project(internal, state);
  }

  /** Projects, and returns the scaled size of the residual. */
  private measure(): number {
    this.project();
    let error = 0 * state.normal;
    for (let i = 0; i < this.count; i++) {
      residual[i] = start[i] + state.growth[i] - internal[i];
      error += Math.abs(residual[i]) / (this.surface.scales[i] + internal[i]);
    }
    return error;
  }

  /** Leaves the projection as it found it. */
  private formJacobian(): void {
    const { count } = this;
    const { normal, shear } = state;
    growth.set(state.growth);
    for (let j = 0; j < count; j++) {
      // A variable that does not grow does not change, so its column does not matter.
      const isActive = growth[j] > 0 || internal[j] > start[j];
      const kept = internal[j];
      const probe = PROBE * (1e-3 * this.surface.scales[j] + kept);
      internal[j] += probe;
      if (isActive) this.project();
      internal[j] = kept;
      tractionRates[2 * j] = isActive ? (state.normal - normal) / probe : 0;
      tractionRates[2 * j + 1] = isActive ? (state.shear - shear) / probe : 0;
      for (let i = 0; i < count; i++)
        jacobian[i * count + j] = (i === j ? 1 : 0) - (isActive ? (state.growth[i] - growth[i]) / probe : 0);
    }
    state.normal = normal;
    state.shear = shear;
    state.growth.set(growth);
  }

  private iterate(firstError: number): boolean {
    const { count } = this;
    for (let iteration = 0, error = firstError; !(error <= TOLERANCE); iteration++) {
      if (iteration === MOST_ITERATIONS || !Number.isFinite(error)) return false;
      this.formJacobian();
      before.set(internal);
      step.set(residual);
      factors.set(jacobian);
      if (!solveInPlace(factors, count, step)) return false;
      const acceptable = error;
      for (let fraction = 1; !(error < acceptable) && fraction > 0.05; fraction /= 4) {
        for (let i = 0; i < count; i++) internal[i] = Math.max(start[i], before[i] + fraction * step[i]);
        error = this.measure();
      }
      if (!(error < SUFFICIENT * acceptable)) error = this.leap();
    }
    return true;
  }

  /**
   * Where softening is steeper than the spring, the point snaps, and Newton is caught at the fold. The variables then
   * go on the way that their residual points, to where it first turns against that way.
   */
  private leap(): number {
    const { count } = this;
    const { scales } = this.surface;
    internal.set(before);
    this.measure();
    step.set(residual);
    const resistanceAt = (stride: number): number => {
      for (let i = 0; i < count; i++) internal[i] = Math.max(start[i], before[i] + stride * step[i]);
      this.measure();
      return scales.reduce((sum, scale, i) => sum - (residual[i] * step[i]) / scale ** 2, 0);
    };
    resistanceAt(rootAboveZero(resistanceAt, resistanceAt(0), 1));
    return this.measure();
  }

  /** Turns `traction` from the trial into the returned one, and writes the consistent tangent. */
  private differentiate(out: TractionResponse): boolean {
    const { count } = this;
    const { normal, shear, trialNormal, trialShear } = state;
    this.formJacobian();
    const probe = PROBE * (Math.abs(trialNormal - normal) + trialShear - shear + 0.01 * this.strength);
    for (let j = 0; j < 2; j++) {
      state.trialNormal = trialNormal + (j === 0 ? Math.sign(trialNormal - normal || 1) * probe : 0);
      state.trialShear = trialShear + (j === 1 ? probe : 0);
      const change = j === 0 ? state.trialNormal - trialNormal : state.trialShear - trialShear;
      this.project();
      tangent[j] = secant[j] = (state.normal - normal) / change;
      tangent[2 + j] = secant[2 + j] = (state.shear - shear) / change;
      for (let i = 0; i < count; i++) internalRates[2 * i + j] = (state.growth[i] - growth[i]) / change;
    }
    if (!solveInPlace(jacobian, count, internalRates, 2)) return false;
    for (let k = 0; k < 4; k++)
      for (let i = 0; i < count; i++) tangent[k] += tractionRates[2 * i + (k >> 1)] * internalRates[2 * i + (k & 1)];

    const x = trialShear > 0 ? traction[1] / trialShear : 1;
    const y = trialShear > 0 ? traction[2] / trialShear : 0;
    const across = trialShear > 0 ? shear / trialShear : secant[3];
    spreadOverShear(tangent, across, x, y, out.tangent);
    spreadOverShear(secant, across, x, y, out.secant);
    traction[0] = normal;
    traction[1] = x * shear;
    traction[2] = y * shear;
    return Number.isFinite(tangent[0] + tangent[1] + tangent[2] + tangent[3]);
  }

  /** The tangent is that of the whole chain of substeps, each of which starts from the one before. */
  private returnInParts(load: Float64Array, committed: Float64Array, at: number, out: TractionResponse): boolean {
    const probe = PROBE * (Math.hypot(traction[0], traction[1], traction[2]) + this.strength);
    for (let parts = Math.max(2, this.leastSubsteps); parts <= MOST_SUBSTEPS; parts *= 2) {
      let isFound = this.march(load, committed, at, parts, traction);
      for (let j = 0; j < 3 && isFound; j++) {
        shiftedLoad.set(load);
        shiftedLoad[j] += probe;
        isFound = this.march(shiftedLoad, committed, at, parts, shifted);
        for (let i = 0; i < 3; i++) out.tangent[3 * i + j] = (shifted[i] - traction[i]) / probe;
      }
      if (!isFound) continue;
      out.secant.set(out.tangent);
      this.substeps = parts;
      return this.march(load, committed, at, parts, traction);
    }
    return false;
  }

  private march(load: Float64Array, committed: Float64Array, at: number, parts: number, out: Float64Array): boolean {
    const rise = (i: number): number =>
      load[i] -
      (i === 0 ? state.normalStiffness : state.shearStiffness) * committed[at + i] -
      committed[at + SLOT.traction + i];
    for (let i = 0; i < 3; i++) out[i] = committed[at + SLOT.traction + i];
    for (let i = 0; i < this.count; i++) internal[i] = committed[at + SLOT.own + i];
    for (let part = 0; part < parts; part++) {
      for (let i = 0; i < 3; i++) out[i] += rise(i) / parts;
      start.set(internal);
      if (!this.iterate(this.aimAt(out))) return false;
      out[0] = state.normal;
      for (let i = 1; i < 3; i++) out[i] *= state.trialShear > 0 ? state.shear / state.trialShear : 0;
    }
    return true;
  }

  report(history: Float64Array, at: number): number[] {
    return this.surface.report(history.subarray(at + SLOT.own), history[at + SLOT.strengthFactor]);
  }

  spent(history: Float64Array, at: number): number {
    return this.surface.spent(history.subarray(at + SLOT.own), history[at + SLOT.strengthFactor]);
  }
}
