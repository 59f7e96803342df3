/** Traction against the largest jump so far, in one mode. */
export interface Curve {
  readonly strength: number;
  readonly energy: number;
  /** The jump that a new crack counts as having reached, which gives it a finite stiffness. */
  readonly start: number;
  readonly steepest: number;
  /** At the jump last given to `traction`. */
  slope: number;
  /** `reached` is the largest jump of the committed state. */
  traction(jump: number, reached: number): number;
  /** The area under the curve from `reached` to `jump`. */
  work(jump: number, reached: number): number;
}

/**
 * σ exp(−σ ξ / G), the exact integral of Stanić 46, with the start-up of 40 and a floor. With steps, G is that of the
 * interval which the committed state is in, so a drop comes between two load steps and not within Newton's iteration.
 */
export class ExponentialCurve implements Curve {
  readonly start: number;
  readonly steepest: number;
  slope = 0;

  constructor(
    readonly strength: number,
    readonly energy: number,
    private readonly steps: { until: number; fractureEnergy: number }[],
    startUp: number,
    private readonly floor: number,
  ) {
    const first = this.rateAt(0);
    this.start = -Math.log1p(-startUp) / first;
    this.steepest = (strength * strength) / energy;
  }

  private rateAt(reached: number): number {
    for (const { until, fractureEnergy } of this.steps) if (reached < until) return this.strength / fractureEnergy;
    return this.strength / this.energy;
  }

  traction(jump: number, reached: number): number {
    const rate = this.rateAt(reached);
    const fraction = Math.exp(-rate * jump);
    this.slope = fraction > this.floor ? -rate * this.strength * fraction : 0;
    return this.strength * Math.max(fraction, this.floor);
  }

  work(jump: number, reached: number): number {
    const rate = this.rateAt(reached);
    const level = Math.min(jump, Math.max(reached, -Math.log(this.floor) / rate));
    return this.strength * ((Math.exp(-rate * reached) - Math.exp(-rate * level)) / rate + this.floor * (jump - level));
  }
}

const RIGID_START = 1e-9;

/** Two softening lines and then zero (Yang 2). The rise before them is the host's spring, which keeps the area. */
export class PiecewiseLinearCurve implements Curve {
  readonly start: number;
  readonly steepest: number;
  slope = 0;
  private readonly kinkJump: number;
  private readonly kinkTraction: number;
  private readonly separation: number;

  constructor(
    readonly strength: number,
    readonly energy: number,
    { strengthShare, openingShare } = { strengthShare: 0.5, openingShare: 0.5 },
  ) {
    this.separation = (2 * energy) / (strength * (strengthShare + openingShare));
    this.kinkJump = openingShare * this.separation;
    this.kinkTraction = strengthShare * strength;
    this.start = RIGID_START * this.separation;
    this.steepest =
      (strength / this.separation) * Math.max((1 - strengthShare) / openingShare, strengthShare / (1 - openingShare));
  }

  traction(jump: number): number {
    const { kinkJump, kinkTraction, separation } = this;
    if (jump >= separation) return (this.slope = 0);
    this.slope = jump < kinkJump ? (kinkTraction - this.strength) / kinkJump : -kinkTraction / (separation - kinkJump);
    return kinkTraction + this.slope * (jump - kinkJump);
  }

  work(jump: number, reached: number): number {
    return this.areaUpTo(jump) - this.areaUpTo(reached);
  }

  private areaUpTo(jump: number): number {
    const first = Math.min(jump, this.kinkJump);
    const second = Math.min(jump, this.separation);
    const atKink = this.traction(first);
    return ((this.strength + atKink) * first + (atKink + this.traction(second)) * (second - first)) / 2;
  }
}
