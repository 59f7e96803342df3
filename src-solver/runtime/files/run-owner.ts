import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { InputError } from '../../schema/errors';
import { loadSource, type Source } from './source';

/** The project in whose list of runs a folder lies, as it is now. Undefined if there is none, or it cannot be read. */
export function ownerOfRun(folder: string): Source | undefined {
  const runList = dirname(resolve(folder));
  const file = runList.replace(/\.runs$/, '.fissura');
  if (file === runList || !existsSync(file)) return undefined;
  try {
    return loadSource(file);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
