import { join } from 'node:path';

export const RUN_FILES = {
  manifest: 'run.json',
  project: 'project.fissura',
  inputs: 'inputs',
  history: 'history.csv',
  summary: 'summary.json',
  checkpoint: 'checkpoint.bin',
  log: 'log.txt',
  frames: 'frames',
  /** Has frames of its own: those that the checks need and the project does not save, until the run is completed. */
  samples: 'samples',
} as const;

export function meshFile(folder: string, topology: number): string {
  return join(folder, `mesh-${topology}.bin`);
}

export function frameFile(folder: string, step: number): string {
  return join(folder, RUN_FILES.frames, `${String(step).padStart(7, '0')}.bin`);
}
