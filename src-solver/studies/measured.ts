import type { TestCurve } from '../formats/tables/curve';
import { refuse } from '../schema/errors';
import { directionOf, envelopeOf, extremeOf, interpolate, spreadAlong, type Curve } from './curves';

const POINTS = 100;

/** A test curve, as computed ones are compared with it. A band without a line stands for its middle. */
export class Measured {
  private readonly direction: number;
  private readonly envelope: Curve;
  private readonly samples: number[];
  private readonly peak: number;

  constructor({ x, line, band }: TestCurve, name: string) {
    const y = x.map((_, at) => (line ? (line[at] ?? NaN) : ((band?.lower[at] ?? NaN) + (band?.upper[at] ?? NaN)) / 2));
    const curve = { x: x.filter((_, at) => !Number.isNaN(y[at])), y: y.filter((value) => !Number.isNaN(value)) };
    this.direction = directionOf(curve);
    this.envelope = envelopeOf(curve, this.direction);
    this.peak = Math.abs(extremeOf(curve.y));
    if (this.envelope.x.length < 2 || this.peak === 0)
      refuse(['comparisons', name], 'this curve does not advance, or is zero throughout', 'Check its columns');
    this.samples = spreadAlong(this.envelope, POINTS);
  }

  /**
   * Computed less measured, as fractions of the measured peak. Beyond the end of a computed curve its last difference
   * dies away with the measured load, so that the misfit does not jump when a stop rule ends a run a step sooner.
   */
  differences(curve: Curve): number[] {
    const computed = envelopeOf(curve, this.direction);
    const end = computed.x[computed.x.length - 1];
    const measuredAtEnd = interpolate(this.envelope, end);
    return this.samples.map((x) => {
      const measured = interpolate(this.envelope, x);
      if (x <= end) return (interpolate(computed, x) - measured) / this.peak;
      // Where the measured load still rises, a run that has ended is simply short of it.
      if (Math.abs(measured) >= Math.abs(measuredAtEnd)) return (interpolate(computed, end) - measured) / this.peak;
      return ((interpolate(computed, end) - measuredAtEnd) * Math.abs(measured / measuredAtEnd)) / this.peak;
    });
  }

  /** The fraction of the measured abscissa that a computed curve covers. */
  coverage(curve: Curve): number {
    return Math.min(1, (envelopeOf(curve, this.direction).x.at(-1) ?? 0) / this.samples[POINTS - 1]);
  }
}
