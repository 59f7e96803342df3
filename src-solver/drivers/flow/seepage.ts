import type { Backend } from '../../linear/backend';
import type { Factor } from '../../linear/factor';
import type { Stopwatch } from '../../math/stopwatch';
import { addScaled } from '../../math/vectors';
import type { Pores } from './porous-body';

/** The generalised-α rule for a system of the first order. */
export interface TimeRule {
  alphaM: number;
  alphaF: number;
  gamma: number;
}

export const BACKWARD_EULER: TimeRule = { alphaM: 1, alphaF: 1, gamma: 1 };

/** Of the second order in time, whatever the spectral radius. */
export function generalisedAlpha(spectralRadius: number): TimeRule {
  const alphaF = 1 / (1 + spectralRadius);
  const alphaM = ((3 - spectralRadius) * alphaF) / 2;
  return { alphaM, alphaF, gamma: 0.5 + alphaM - alphaF };
}

/** A crack may conduct 1e10 times what the pores do, and the second solve wins back the digits that this costs. */
const SOLVES = 2;

/**
 * The balance of the fluid over one step: outflow + rate of storage = supply, with the rate taken at αm and the rest
 * at αf. It is linear in the pressures, and is solved exactly for each trial state of the solid.
 */
export class Seepage {
  /** Where `fixed`, `prescribed` has the pressure; `inflow` is the supply at the other nodes. */
  readonly fixed: Uint8Array;
  readonly prescribed: Float64Array;
  readonly inflow: Float64Array;
  readonly trialPressures: Float64Array;
  /**
   * Of the committed state. `supply` includes what the fixed pressures draw, and `net` is the supply less the outflow.
   * `held` is the content of each node, by the name that checkpoints store.
   */
  readonly state: Record<'pressures' | 'held' | 'heldRate' | 'net' | 'supply' | 'totals', Float64Array>;
  /** The weight of the change of content in this step's equations; 0 if the flow is steady. */
  storageRate = 0;
  private rule?: TimeRule;
  private timeStep = 0;
  private readonly carried: Float64Array;
  private readonly work: Float64Array;
  private readonly factor: Factor;
  private readonly values: Float64Array;
  private readonly factorised: { values: Float64Array; fixed: Uint8Array; isSound: boolean };

  constructor(
    private readonly pores: Pores,
    backend: Backend,
    private readonly stopwatch: Stopwatch,
  ) {
    const { size, values } = pores.conductance;
    const vector = (): Float64Array => new Float64Array(size);
    this.fixed = new Uint8Array(size);
    [this.prescribed, this.inflow, this.trialPressures, this.carried, this.work] = [0, 1, 2, 3, 4].map(vector);
    const [pressures, held, heldRate, net, supply] = [0, 1, 2, 3, 4].map(vector);
    this.state = { pressures, held, heldRate, net, supply, totals: new Float64Array(3) };
    this.factor = stopwatch.time('ordering', () => backend.analyse(pores.conductance));
    this.values = new Float64Array(values.length);
    this.factorised = { values: new Float64Array(values.length), fixed: new Uint8Array(size), isSound: false };
  }

  get factorEntries(): number {
    return this.factor.entries;
  }

  /** Without a rule the flow is steady. */
  startStep(timeStep: number, rule?: TimeRule): void {
    const { heldRate, net } = this.state;
    this.timeStep = timeStep;
    this.rule = rule;
    this.storageRate = 0;
    this.carried.fill(0);
    if (!rule) return;
    const { alphaM, alphaF, gamma } = rule;
    this.storageRate = alphaM / (gamma * timeStep * alphaF);
    addScaled(this.carried, (1 - alphaM / gamma) / alphaF, heldRate);
    addScaled(this.carried, (alphaF - 1) / alphaF, net);
  }

  /** From differences of pressure, so that what leaves one node enters the other to the last bit. */
  private writeOutflow(pressures: Float64Array, out: Float64Array): void {
    const { rowStart, columns, values } = this.pores.conductance;
    out.fill(0);
    for (let row = 0; row < out.length; row++) {
      for (let slot = rowStart[row] + 1; slot < rowStart[row + 1]; slot++) {
        const flow = values[slot] * (pressures[columns[slot]] - pressures[row]);
        out[row] += flow;
        out[columns[slot]] -= flow;
      }
    }
  }

  private storageAt(node: number): number {
    const { content, capacity } = this.pores;
    const gain = content[node] + capacity[node] * this.trialPressures[node] - this.state.held[node];
    return this.storageRate * gain + this.carried[node];
  }

  private factorise(): void {
    const { values, factorised, fixed } = this;
    const { conductance, capacity } = this.pores;
    values.set(conductance.values);
    for (let node = 0; node < fixed.length; node++)
      values[conductance.rowStart[node]] += this.storageRate * capacity[node];
    let isSame = factorised.isSound;
    for (let at = 0; isSame && at < values.length; at++) isSame = values[at] === factorised.values[at];
    for (let node = 0; isSame && node < fixed.length; node++) isSame = fixed[node] === factorised.fixed[node];
    if (isSame) return;
    factorised.values.set(values);
    factorised.fixed.set(fixed);
    factorised.isSound = this.factor.factorise(values, fixed).ratio > 0;
  }

  /** Sets the trial pressures for the pores as they stand. Returns false if there are none. */
  solve(): boolean {
    const { trialPressures: pressures, fixed, work } = this;
    return this.stopwatch.time('flow', () => {
      this.factorise();
      if (!this.factorised.isSound) return false;
      for (let node = 0; node < fixed.length; node++)
        pressures[node] = fixed[node] ? this.prescribed[node] : this.state.pressures[node];
      for (let solves = 0; solves < SOLVES; solves++) {
        this.writeOutflow(pressures, work);
        for (let node = 0; node < fixed.length; node++)
          work[node] = fixed[node] ? 0 : this.inflow[node] - work[node] - this.storageAt(node);
        this.factor.solve(work);
        addScaled(pressures, 1, work);
      }
      return true;
    });
  }

  /** Overwrites a change of outflow and storage with the change of the pressures that makes up for it. */
  respond(change: Float64Array): void {
    for (let node = 0; node < change.length; node++) change[node] = this.fixed[node] ? 0 : -change[node];
    this.stopwatch.time('flow', () => this.factor.solve(change));
  }

  /** What the body holds beyond its first state, what has been supplied to it, and their gap over all that has moved. */
  get balance(): { stored: number; supplied: number; imbalance: number } {
    const [supplied, , moved] = this.state.totals;
    const stored = this.state.held.reduce((sum, value) => sum + value);
    return { stored, supplied, imbalance: moved > 0 ? (supplied - stored) / moved : 0 };
  }

  /** The total supply is integrated by the same rule as the contents, but from the supplies alone. */
  commit(): void {
    const { trialPressures, work: outflow, timeStep, rule } = this;
    const { pressures, held, heldRate, net, supply, totals } = this.state;
    const { content, capacity } = this.pores;
    const { alphaM, alphaF, gamma } = rule ?? BACKWARD_EULER;
    this.writeOutflow(trialPressures, outflow);
    let [before, now] = [0, 0];
    let gained = 0;
    for (let node = 0; node < held.length; node++) {
      before += supply[node];
      now += supply[node] = this.fixed[node] ? outflow[node] + this.storageAt(node) : this.inflow[node];
      const gain = content[node] + capacity[node] * trialPressures[node] - held[node];
      gained += gain;
      held[node] += gain;
      heldRate[node] = rule ? (gain / timeStep - (1 - gamma) * heldRate[node]) / gamma : 0;
      net[node] = rule ? supply[node] - outflow[node] : 0;
      totals[2] +=
        (timeStep * Math.abs(supply[node])) / 2 + capacity[node] * Math.abs(trialPressures[node] - pressures[node]);
    }
    pressures.set(trialPressures);
    const rate = totals[1] + (before + alphaF * (now - before) - totals[1]) / alphaM;
    // A steady flow has filled the pores outside of time.
    totals[0] += timeStep * ((1 - gamma) * totals[1] + gamma * rate) + (rule ? 0 : gained);
    totals[1] = rate;
  }
}
