/**
 * What the first release (commit 9edbfb1) stored and shipped: stopped runs with the history that each has when it is
 * not stopped, a study with one of three runs done, an archive, the examples, the JSON Schema and the manual's script.
 * The file is frozen. A later release adds one of its own.
 */
import { unzipSync } from 'fflate';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT, scratchFolder } from './folders';

const FILES = unzipSync(readFileSync(join(ROOT, 'tests', 'fixtures', 'release-1.zip')));

/** The names in one of its folders. */
export const releasedNames = (folder) => [
  ...new Set(Object.keys(FILES).flatMap((name) => (name.startsWith(`${folder}/`) ? [name.split('/')[1]] : []))),
];

/** The path of a fresh copy of one of its files or folders. */
export function released(path) {
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries(FILES)) {
    if (name !== path && !name.startsWith(`${path}/`)) continue;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), bytes);
  }
  return join(folder, path);
}
