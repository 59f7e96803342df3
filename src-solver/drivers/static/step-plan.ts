import type { PlannedControl } from '../../schema/sections/controls';

/**
 * The way that a stage takes from 0 to 1 through its turning points, in legs, and the steps that are planned along it.
 * Progress is the fraction of the whole distance travelled.
 */
export class StepPlan {
  private readonly corners: number[];
  /** The progress at each corner. */
  private readonly marks: number[];
  private readonly rate: number;
  private readonly steps: number;
  private readonly distance: number;

  constructor({ steps, stepGrowth, turns = [] }: PlannedControl) {
    this.corners = [0, ...turns, 1].filter((value, index, all) => value !== all[index - 1]);
    let travelled = 0;
    const distances = this.corners.map(
      (value, index) => (travelled += Math.abs(value - (this.corners[index - 1] ?? 0))),
    );
    this.distance = travelled;
    this.marks = distances.map((distance) => distance / travelled);
    this.steps = steps;
    this.rate = steps > 1 ? Math.log(stepGrowth) / (steps - 1) : 0;
  }

  get lastLeg(): number {
    return this.corners.length - 2;
  }

  endOf(leg: number): number {
    return this.marks[leg + 1];
  }

  private directionOf(leg: number): number {
    return Math.sign(this.corners[leg + 1] - this.corners[leg]);
  }

  progressAt(leg: number, value: number): number {
    return this.marks[leg] + (this.directionOf(leg) * (value - this.corners[leg])) / this.distance;
  }

  valueAt(leg: number, progress: number): number {
    if (progress === this.endOf(leg)) return this.corners[leg + 1];
    return this.corners[leg] + this.directionOf(leg) * (progress - this.marks[leg]) * this.distance;
  }

  /** Whether a value lies beyond all earlier turns, where a falling load means failure and not unloading. */
  isNew(leg: number, value: number): boolean {
    return leg === 0 || (this.directionOf(leg) > 0 && value >= Math.max(...this.corners.slice(0, leg + 1)));
  }

  /** The end of the next step: so many planned steps on, or else a binary fraction of the way between two planned points. */
  next(leg: number, progress: number, halvings: number, stride?: number): number {
    const { rate, steps } = this;
    const total = Math.expm1(rate * steps);
    const position = rate === 0 ? progress * steps : Math.log1p(Math.max(0, progress) * total) / rate;
    const parts = 2 ** halvings;
    const next = Math.min(
      steps,
      stride ? position + stride / parts : (Math.floor(position * parts + 1e-3) + 1) / parts,
    );
    const target = rate === 0 ? next / steps : Math.expm1(rate * next) / total;
    return target > this.endOf(leg) - 1e-9 ? this.endOf(leg) : target;
  }
}
