import { basename, extname } from 'node:path';
import { packProject, unpackProject } from '../../src-solver/runtime/files/archive';
import { findProject, loadSource, locateIn } from '../../src-solver/runtime/files/source';
import { InputError } from '../../src-solver/schema/errors';
import { EXIT } from './exit-status';
import { runsOf } from './export-commands';

export function packCommand(name: string, flags: { to: string; runs?: boolean }): number {
  const { file } = findProject(name);
  const [source, runs] = [loadSource(file), flags.runs ? runsOf(name) : []];
  try {
    packProject(source, basename(file, extname(file)), runs, flags.to);
  } catch (error) {
    throw error instanceof InputError ? new InputError(locateIn(source, error.finding)) : error;
  }
  console.log(`Packed ${name}${flags.runs ? ` and its runs (${runs.length})` : ''} into ${flags.to}.`);
  return EXIT.done;
}

export function unpackCommand(file: string, flags: { to: string }): number {
  console.log(`Unpacked ${unpackProject(file, flags.to)}.`);
  return EXIT.done;
}
