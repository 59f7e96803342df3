import { column, convertUnits, type Run } from '../../src-solver/facade';
import { quantitiesOf } from './history-axes';

const peakOf = (values: number[]): number =>
  values.reduce((peak, value, step) => (Math.abs(value) > Math.abs(values[peak]) ? step : peak), 0);

/**
 * The saved step of `other` at which a column comes nearest to its value at `step` of `leading`. A load takes each value
 * twice, so the step is sought on the same side of the peak. Undefined if either run lacks the column.
 */
export function matchingStep(leading: Run, step: number, other: Run, name: string): number | undefined {
  const [own, values] = [leading, other].map(({ history }) => column(history, name));
  if (own[step] === undefined || values.length === 0) return undefined;
  const quantity = quantitiesOf(leading).get(name) ?? 'ratio';
  const wanted = convertUnits(own[step], quantity, leading.manifest.units, other.manifest.units);
  const [isPast, peak] = [step > peakOf(own), peakOf(values)];
  const onBranch = other.frames.filter((frame) => (isPast ? frame >= peak : frame <= peak));
  const gap = (frame: number): number => Math.abs(values[frame] - wanted);
  const candidates = onBranch.length > 0 ? onBranch : other.frames;
  return candidates.reduce((best, frame) => (gap(frame) < gap(best) ? frame : best), candidates[0]);
}
