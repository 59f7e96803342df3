import type { Part } from '../../fem/parts/part';

/** The time of a body, as the stages done plus the fraction of this one. */
export class Clock implements Part {
  readonly statePrefix = '';
  readonly state = { progress: new Float64Array(1) };
  trial = 0;

  get committed(): number {
    return this.state.progress[0];
  }

  moveTo(progress: number): void {
    this.trial = progress;
  }

  commit(): void {
    this.state.progress[0] = this.trial;
  }

  revert(): void {
    this.trial = this.committed;
  }
}
