interface Station {
  u: Float64Array;
  force: Float64Array;
}

/** By the trapezoidal rule. */
function workBetween(from: Station, to: Station): number {
  return to.u.reduce((sum, value, i) => sum + ((from.force[i] + to.force[i]) * (value - from.u[i])) / 2, 0);
}

/**
 * The energy of a step in which tips advance. From the first advance on, all work that is not stored counts as
 * dissipated: it is the toughness's share, and what an unstable crack would send out as waves.
 */
export class ReleasedEnergy {
  /** What the loads do beyond the work along a straight line through the step. */
  extraWork = 0;
  /** Of the whole step; undefined until a tip has advanced in it. */
  dissipation?: number;
  private last?: Station & { elastic: number; work: number };

  constructor(
    private readonly committed: Station,
    private readonly trial: Station,
  ) {}

  /** At the equilibrium before the first advance, and at each after it. */
  pass(elastic: number, dissipatedSoFar: number): void {
    const { last, committed, trial } = this;
    const added = workBetween(last ?? committed, trial);
    const work = (last?.work ?? 0) + added;
    this.dissipation = last ? (this.dissipation as number) + added - (elastic - last.elastic) : dissipatedSoFar;
    this.extraWork = work - workBetween(committed, trial);
    this.last = { u: trial.u.slice(), force: trial.force.slice(), elastic, work };
  }

  reset(): void {
    [this.extraWork, this.dissipation, this.last] = [0, undefined, undefined];
  }
}
