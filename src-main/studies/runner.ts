import type { StudyRun } from '../../src-solver/studies/study-types';

/** Runs of one study that are to be solved. Their case files are written. */
export interface Batch {
  folder: string;
  id: string;
  runs: StudyRun[];
  /** Asks the runner to return soon. Runs here are stopped, and those on a cluster go on. */
  signal: AbortSignal;
  onActivity(name: string, activity: string, share?: number): void;
  /** Called once a run's folder is final. `failure` is for one that could not record its own end. */
  onEnd(name: string, failure?: string): void;
  onNotice(line: string): void;
}

export type Runner = (batch: Batch) => Promise<void>;
