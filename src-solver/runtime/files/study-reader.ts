import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import * as z from 'zod';
import type { TestCurve } from '../../formats/tables/curve';
import type { Point2 } from '../../geometry/plane';
import type { Project } from '../../project/schema';
import { requireProject } from '../../project/validate';
import { warning } from '../../report/exhibits';
import { traceCracks, TRACED_FIELDS } from '../../results/crack-trace';
import { isBeingWritten } from '../../results/run-lock';
import {
  isRunFolder,
  listFrames,
  readFrame,
  readHistory,
  readManifest,
  readMesh,
  readSummary,
} from '../../results/run-reader';
import type { History } from '../../results/run-types';
import { InputError, messageOf, refuseFile } from '../../schema/errors';
import type { JsonObject } from '../../schema/json';
import { calibrationFindings } from '../../studies/calibration-findings';
import { requireStudy } from '../../studies/cases';
import { figuresFor } from '../../studies/run-figures';
import { seriesFindings } from '../../studies/series-findings';
import {
  hasEnded,
  STUDY_FORMAT,
  type RunEntry,
  type Study,
  type StudyManifest,
  type StudyRun,
} from '../../studies/study-types';
import { loadTestCurve } from '../building/imports';
import { isInterruption } from '../interruptions';
import { loadSource } from './source';
import { failureFile, runFolder, STUDY_FILES } from './study-layout';

/** A study folder may come from anyone, and these are the values that enter paths and commands. */
const manifestSchema = z.looseObject({
  format: z.number(),
  id: z.uuid(),
  runs: z.array(z.looseObject({ name: z.string().regex(/^\d+$/) })),
});

export function isStudyFolder(folder: string): boolean {
  return existsSync(join(folder, STUDY_FILES.manifest));
}

export function readStudyManifest(folder: string): StudyManifest {
  const file = join(folder, STUDY_FILES.manifest);
  if (!isStudyFolder(folder))
    refuseFile(folder, 'this is not a study folder', `Name a folder that holds ${STUDY_FILES.manifest}`);
  let manifest: StudyManifest;
  try {
    manifest = JSON.parse(readFileSync(file, 'utf8')) as StudyManifest;
    if (!(manifest.format > STUDY_FORMAT) && !manifestSchema.safeParse(manifest).success)
      throw new Error('it does not list a study’s runs');
  } catch (error) {
    refuseFile(file, `the file is damaged: ${messageOf(error)}`, 'Restore it from a copy');
  }
  if (manifest.format > STUDY_FORMAT)
    refuseFile(file, `study format ${manifest.format} is newer than this version reads`, 'Update Fissura');
  return manifest;
}

export function readStudyRun(study: string, entry: RunEntry): StudyRun {
  const run = { ...entry, folder: join(study, runFolder(entry.name)) };
  const failure = join(study, failureFile(entry.name));
  try {
    const summary = isRunFolder(run.folder) ? readSummary(run.folder) : undefined;
    if (summary?.status !== 'completed') {
      if (summary && isBeingWritten(run.folder)) return { ...run, state: 'running', reason: '' };
      const isOwnVerdict = summary?.status === 'stopped' && !isInterruption(summary.reason);
      if (!isOwnVerdict && existsSync(failure))
        return { ...run, summary, state: 'failed', reason: readFileSync(failure, 'utf8') };
    }
    if (!summary) return { ...run, state: 'waiting', reason: '' };
    const state = isInterruption(summary.reason) ? 'interrupted' : summary.status;
    return { ...run, summary, state, reason: summary.reason };
  } catch (error) {
    // One damaged run must not hide the others.
    if (error instanceof InputError) return { ...run, state: 'failed', reason: error.message };
    throw error;
  }
}

export const historyOf = ({ folder }: StudyRun): History => readHistory(folder, readManifest(folder));

function cracksOf({ folder }: StudyRun): Point2[] {
  const last = listFrames(folder).at(-1);
  if (last === undefined) return [];
  const { mesh, fields } = readFrame(folder, last, TRACED_FIELDS);
  return traceCracks(readMesh(folder, mesh), fields);
}

export function testCurvesOf(project: Project, folder: string): (name: string) => TestCurve {
  const known = new Map<string, TestCurve>();
  return (name) =>
    known.get(name) ?? (known.set(name, loadTestCurve(project, name, { folder })).get(name) as TestCurve);
}

export function readStudyProject(folder: string): { document: JsonObject; project: Project } {
  const { document } = loadSource(join(folder, STUDY_FILES.project));
  return { document, project: requireProject(document) };
}

export function statusOf(
  folder: string,
  { calibration }: StudyManifest,
  runs: StudyRun[],
  isCalibration: boolean,
): Study['status'] {
  if (isBeingWritten(folder)) return 'running';
  if (isCalibration ? !calibration?.outcome : runs.length === 0 || !runs.every(hasEnded)) return 'unfinished';
  const isComplete = calibration?.outcome?.isConverged ?? runs.every(({ state }) => state === 'completed');
  return isComplete ? 'completed' : 'stopped';
}

/** Everything is worked out anew from the run folders, so a study can be read at any moment. */
export function readStudy(given: string): Study {
  const folder = resolve(given);
  const manifest = readStudyManifest(folder);
  const { document, project } = readStudyProject(folder);
  const study = requireStudy(project);
  const testCurve = testCurvesOf(project, folder);
  const histories = new Map<string, History>();
  const readOnce = (run: StudyRun): History =>
    histories.get(run.name) ?? (histories.set(run.name, historyOf(run)).get(run.name) as History);
  const withFigures = figuresFor(project, study, testCurve, readOnce);
  const runs = manifest.runs.map((entry) => withFigures(readStudyRun(folder, entry)));
  const evidence = {
    project,
    runs,
    readHistory: readOnce,
    readCracks: cracksOf,
    testCurve,
  };
  const findings =
    study.type === 'calibration'
      ? calibrationFindings(evidence, study, manifest.calibration)
      : seriesFindings(evidence, study);
  const status = statusOf(folder, manifest, runs, study.type === 'calibration');
  const warned = runs.filter(({ summary }) => summary?.warnings.length);
  if (warned.length > 0)
    findings.exhibits.push(
      warning(
        `${warned.length} of the runs gave warnings, such as run ${warned[0].name}: ${warned[0].summary?.warnings[0]}`,
      ),
    );
  return { folder, manifest, project: document, status, runs, ...findings };
}
