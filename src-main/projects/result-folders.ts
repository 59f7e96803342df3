/** Naming and deleting the folders of runs and studies. */
import { existsSync, lstatSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { withFileErrors, writeAtomically } from '../../src-solver/formats/files';
import { RUN_FILES } from '../../src-solver/results/run-layout';
import { isLastNumber, listRunFolders } from '../../src-solver/results/run-list';
import { isBeingWritten } from '../../src-solver/results/run-lock';
import { isRunFolder, readManifest } from '../../src-solver/results/run-reader';
import { STUDY_FILES } from '../../src-solver/runtime/files/study-layout';
import { isStudyFolder, readStudyManifest } from '../../src-solver/runtime/files/study-reader';
import { refuseFile } from '../../src-solver/schema/errors';
import { clusterOf } from '../studies/run-study';

/** A file of its own, so that a run can be named while the solver writes the others. */
const NAME_FILE = 'name.txt';

export function readGivenName(folder: string): string | undefined {
  const file = join(folder, NAME_FILE);
  return (existsSync(file) && withFileErrors(file, () => readFileSync(file, 'utf8')).trim()) || undefined;
}

/** The folder of the study that a run belongs to. */
export function studyOfRun(folder: string): string | undefined {
  const runs = dirname(resolve(folder));
  return basename(runs) === STUDY_FILES.runs && isStudyFolder(dirname(runs)) ? dirname(runs) : undefined;
}

function requireResults(folder: string): void {
  if (isStudyFolder(folder)) return void readStudyManifest(folder);
  if (isRunFolder(folder) && existsSync(join(folder, RUN_FILES.project))) return void readManifest(folder);
  refuseFile(folder, 'this is not the folder of a run or a study', 'Choose one from the list');
}

/** An empty name takes the name away. */
export function nameResults(folder: string, name: string): void {
  requireResults(folder);
  const [file, line] = [join(folder, NAME_FILE), name.replace(/\s+/g, ' ').trim()];
  if (line) writeAtomically(file, [line, '\n']);
  else withFileErrors(file, () => rmSync(file, { force: true }));
}

export function deleteResults(given: string, isQueued: (folder: string) => boolean): void {
  const folder = resolve(given);
  requireResults(folder);
  if (lstatSync(folder).isSymbolicLink())
    refuseFile(folder, 'this is a link to a folder elsewhere', 'Delete the link or that folder yourself');
  if (studyOfRun(folder)) refuseFile(folder, 'this run is part of a study', 'Delete the whole study');
  const isStudy = isStudyFolder(folder);
  const own = [folder, ...(isStudy ? listRunFolders(join(folder, STUDY_FILES.runs)) : [])];
  if (own.some((one) => isQueued(one) || isBeingWritten(one)) || (isStudy && clusterOf(folder)))
    refuseFile(folder, `this ${isStudy ? 'study' : 'run'} is running or waiting in the queue`, 'Stop it first');
  const isLast = isLastNumber(folder);
  withFileErrors(folder, () => {
    rmSync(folder, { recursive: true });
    // The empty folder keeps the number taken, so that a number in a report never stands for two runs.
    if (isLast) mkdirSync(folder);
  });
}
