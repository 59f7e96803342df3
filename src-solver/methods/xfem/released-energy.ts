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
 * dissipated: what the toughness takes, and what an unstable crack would send out as waves.
 */
export class ReleasedEnergy {
  /** What the loads do beyond the work along a straight line through the step. */
  extraWork = 0;
  /** Of the whole step; undefined until a tip has advanced in it. */
  dissipation?: number;
  /** The elastic energy of the committed state. */
  readonly state = new Float64Array(1);
  private allowance = 0;
  private last?: Station & { elastic: number; work: number };

  constructor(
    private readonly committed: Station,
    private readonly trial: Station,
  ) {}

  get hasAdvanced(): boolean {
    return this.last !== undefined;
  }

  /** At the equilibrium before the first advance, and at each after it. */
  pass(elastic: number, dissipatedSoFar: number): void {
    const { last, committed, trial } = this;
    const added = workBetween(last ?? committed, trial);
    const work = (last?.work ?? 0) + added;
    this.dissipation = last ? (this.dissipation as number) + added - (elastic - last.elastic) : dissipatedSoFar;
    this.extraWork = work - workBetween(committed, trial);
    this.last = { u: trial.u.slice(), force: trial.force.slice(), elastic, work };
  }

  /** A cohesive cut relaxes the element that was overstressed. This is about the most that it can release so. */
  allow(release: number): void {
    this.allowance += release;
  }

  /**
   * At the last equilibrium of a step. What the balance lacks counts as dissipated up to the allowance, so that a jump
   * over a snap-back still shows.
   */
  close(elastic: number, dissipated: number): void {
    if (this.allowance === 0) return;
    const lack = workBetween(this.committed, this.trial) - (elastic - this.state[0]) - dissipated;
    this.dissipation = dissipated + Math.max(0, Math.min(this.allowance, lack));
  }

  reset(): void {
    this.allowance = 0;
    this.extraWork = 0;
    this.dissipation = undefined;
    this.last = undefined;
  }
}
