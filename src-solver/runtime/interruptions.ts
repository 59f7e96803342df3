/** The ways in which a run is stopped from outside, as against by what it computed. */
import type { Ending } from '../drivers/analysis';
import { SUMMARY_LOST } from '../results/salvage';
import { STOPPED_ON_REQUEST, UNFINISHED } from './recorder';

const INTERRUPTED = 'interrupted, since ';

/** Without a cause, the user asked for it. */
export const stoppedFor = (cause?: string): Ending =>
  cause ? { status: 'stopped', reason: INTERRUPTED + cause } : STOPPED_ON_REQUEST;

export const isInterruption = (reason: string): boolean =>
  [STOPPED_ON_REQUEST.reason, UNFINISHED.reason, SUMMARY_LOST].includes(reason) || reason.startsWith(INTERRUPTED);
