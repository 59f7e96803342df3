import type { JobMessage } from '../../src-solver/runtime/jobs/messages';

/** The project that a job came from: its id in the window, its run list, and its file if it had one. */
export interface JobOrigin {
  id: string;
  shelf: string;
  file?: string;
}

export interface QueuedJob {
  id: string;
  kind: 'run' | 'study';
  title: string;
  origin?: JobOrigin;
  /** A new run has none until it begins to write. */
  folder?: string;
  isOnCluster?: boolean;
  state: 'waiting' | 'running' | 'paused' | 'stopping';
  activity: string;
  share: number;
  secondsLeft?: number;
}

export interface QueueState {
  /** Grows with each change, since a reply and an event may overtake each other. */
  version: number;
  jobs: QueuedJob[];
}

export interface QueueEvent {
  type: 'queue';
  state: QueueState;
  news?: { job: QueuedJob; message: JobMessage };
}
