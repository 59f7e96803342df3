/** Which states the checks need of a run that saves few frames. It goes by the history alone, so resuming changes nothing. */
import type { History } from '../run-types';

/** A turning point must be so many times as high as all before it. */
const HIGHER = 1.1;

/**
 * Whether the step of `row`, which follows the history, ends a static stage, or is the first at which the load or the
 * stored energy falls from a new height.
 */
export function isWorthSampling({ columns, rows }: History, row: number[]): boolean {
  const [time, stage] = ['time', 'stage'].map((name) => row[columns.indexOf(name)]);
  if (stage > 0 && Math.abs(time - stage) < 1e-9) return true;
  return ['load', 'energy.elastic'].some((name) => {
    const index = columns.indexOf(name);
    const last = rows.length - 1;
    const size = (step: number): number => Math.abs((rows[step] ?? row)[index]);
    const turnsAt = (step: number): boolean => size(step) >= size(step - 1) && size(step) > size(step + 1);
    if (index < 0 || last < 1 || !turnsAt(last)) return false;
    let sampled = 0;
    for (let step = 1; step < last; step++) if (turnsAt(step) && size(step) > HIGHER * sampled) sampled = size(step);
    return size(last) > HIGHER * sampled;
  });
}
