/** Which states the checks need of a run that saves few frames. It goes by the history alone, so resuming changes nothing. */
import type { History } from '../run-types';

/** A turning point must be so many times as high as the last that was sampled. */
const HIGHER = 1.1;

export class Sampler {
  private readonly heights = [0, 0];
  /** The number of steps that have been looked at. */
  private seen = 0;

  constructor(private readonly loadMonitor: string) {}

  /**
   * Whether the step of `row`, which follows the history, ends a static stage, or is the first at which the load or the
   * stored energy falls from a new height.
   */
  wants({ columns, rows }: History, row: number[]): boolean {
    let hasTurned = false;
    for (; this.seen <= rows.length; this.seen++) {
      hasTurned = false;
      if (this.seen < 2) continue;
      const latest = [rows[this.seen - 2], rows[this.seen - 1], rows[this.seen] ?? row];
      for (const [index, name] of [this.loadMonitor, 'energy.elastic'].entries()) {
        const [before, top, after] = latest.map((values) => Math.abs(values[columns.indexOf(name)]));
        if (!(top >= before && top > after && top > HIGHER * this.heights[index])) continue;
        this.heights[index] = top;
        hasTurned = true;
      }
    }
    const [time, stage] = ['time', 'stage'].map((name) => row[columns.indexOf(name)]);
    return hasTurned || (stage > 0 && Math.abs(time - stage) < 1e-9);
  }
}
