/** Follows the load of a dynamic stage to its peak, and whether inertia mattered on the way. */
import { brief } from '../schema/errors';
import type { Note } from './analysis';

/** A slow test may have this fraction of its internal work as kinetic energy. */
export const MOST_KINETIC_FRACTION = 0.01;
/** A drop of the load counts for a stop rule once this fraction of the internal work is dissipated. Before, it is ringing. */
export const LEAST_DISSIPATION = 0.01;
/** Any start from rest is mostly kinetic, so steps with less than this fraction of the work at the peak do not count. */
const START_FRACTION = 0.01;

interface Excess {
  time: number;
  internal: number;
  kineticShare: number;
}

/** Plain data, which checkpoints store by these names. The shares are fractions of the internal work. */
export interface PeakWatch {
  peak: number;
  latest: number;
  workAtPeak: number;
  /** The largest external work of the whole run. */
  mostWork: number;
  dissipatedShare: number;
  /** The last step with too much kinetic energy, and the last such up to the peak. */
  lastExcess?: Excess;
  excessBeforePeak?: Excess;
}

export function newPeakWatch(mostWork = 0): PeakWatch {
  return { peak: 0, latest: 0, workAtPeak: 0, mostWork, dissipatedShare: 0 };
}

type Reading = Record<'time' | 'external' | 'internal' | 'elastic' | 'kinetic', number> & { load?: number };

/** Without a load to watch, the whole stage counts as before the peak. */
export function watchPeak(watch: PeakWatch, { load = 0, time, external, internal, elastic, kinetic }: Reading): void {
  watch.latest = Math.abs(load);
  watch.mostWork = Math.max(watch.mostWork, external);
  if (internal > 0) {
    watch.dissipatedShare = 1 - elastic / internal;
    if (kinetic > MOST_KINETIC_FRACTION * internal)
      watch.lastExcess = { time, internal, kineticShare: kinetic / internal };
  }
  if (watch.latest < watch.peak) return;
  Object.assign(watch, { peak: watch.latest, workAtPeak: internal, excessBeforePeak: watch.lastExcess });
}

export function inertiaWarning({ excessBeforePeak: excess, workAtPeak }: PeakWatch, stage: number): Note | undefined {
  if (!excess || excess.internal < START_FRACTION * workAtPeak) return undefined;
  const fraction = `${brief(100 * excess.kineticShare, 2)}% of the internal work`;
  return {
    type: 'note',
    level: 'warning',
    text: `Stage ${stage + 1} is not quasi-static: before the peak, at ${brief(excess.time, 3)} s, kinetic energy was ${fraction}.`,
    remedy: 'Lengthen the duration, give the loading a rise time, or add less mass',
  };
}
