import { basename, dirname, extname } from 'node:path';
import { runListFor } from '../../src-solver/results/run-list';
import { packProject, unpackProject } from '../../src-solver/runtime/files/archive';
import { findProject, loadSource, locateIn } from '../../src-solver/runtime/files/source';
import { InputError } from '../../src-solver/schema/errors';
import { listStudyFolders, studyListFor } from '../studies/study-folder';
import { EXIT } from './exit-status';
import { runsOf } from './export-commands';

export function packCommand(name: string, flags: { to: string; runs?: boolean }): number {
  const { file, isExample } = findProject(name);
  const source = loadSource(file);
  const runs = flags.runs ? runsOf(name) : [];
  const studies = flags.runs ? listStudyFolders(studyListFor(runListFor(file, isExample ? '.' : dirname(file)))) : [];
  try {
    packProject(source, basename(file, extname(file)), [...runs, ...studies], flags.to);
  } catch (error) {
    throw error instanceof InputError ? new InputError(locateIn(source, error.finding)) : error;
  }
  console.log(
    `Packed ${name}${flags.runs ? ` and its runs (${runs.length}) and studies (${studies.length})` : ''} into ${flags.to}.`,
  );
  return EXIT.done;
}

export function unpackCommand(file: string, flags: { to: string }): number {
  console.log(`Unpacked ${unpackProject(file, flags.to)}.`);
  return EXIT.done;
}
