import { posix } from 'node:path';

export const STUDY_FILES = {
  manifest: 'study.json',
  project: 'project.fissura',
  inputs: 'inputs',
  table: 'study.csv',
  results: 'results.json',
  calibrated: 'calibrated.fissura',
  cases: 'cases',
  runs: 'runs',
} as const;

/** These are relative to the study's folder, here and on a cluster. */
export const caseFile = (name: string): string => posix.join(STUDY_FILES.cases, `${name}.fissura`);
export const runFolder = (name: string): string => posix.join(STUDY_FILES.runs, name);
/** Why a run failed, where it could not say so itself. */
export const failureFile = (name: string): string => posix.join(STUDY_FILES.cases, `${name}.failed`);
