import { lowerGamma } from '../../math/special';
import type { Curve } from './curves';

/** The fraction of its strength that a new crack has lost already. It bounds the slope, which is infinite at zero. */
const START_UP = 0.005;
/** exp(−x) is round-off beyond this. */
const FADED = 40;

/** σ exp(−(ξ / ξ₀)ᵇ), the law of Li et al., section 5.2.2, with the ξ₀ that gives it the area G. */
export class StretchedCurve implements Curve {
  readonly start: number;
  readonly steepest: number;
  slope = 0;
  private readonly scale: number;

  constructor(
    readonly strength: number,
    readonly energy: number,
    private readonly exponent: number,
  ) {
    this.scale = (energy * exponent) / (strength * lowerGamma(1 / exponent, FADED));
    this.start = this.scale * START_UP ** (1 / exponent);
    this.traction(this.start);
    this.steepest = -this.slope;
  }

  traction(jump: number): number {
    const power = (jump / this.scale) ** this.exponent;
    const traction = this.strength * Math.exp(-power);
    this.slope = (-traction * this.exponent * power) / jump;
    return traction;
  }

  work(jump: number, reached: number): number {
    return this.areaUpTo(jump) - this.areaUpTo(reached);
  }

  private areaUpTo(jump: number): number {
    const { strength, scale, exponent } = this;
    return ((strength * scale) / exponent) * lowerGamma(1 / exponent, Math.min(FADED, (jump / scale) ** exponent));
  }
}
