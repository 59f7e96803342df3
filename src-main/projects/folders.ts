import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve, sep } from 'node:path';
import { withFileErrors } from '../../src-solver/formats/files';
import type { FolderListing } from '../host/api';

/** For the browser form's file dialog. */
export function listFolder(path = '.'): FolderListing {
  const folder = resolve(path);
  const entries = withFileErrors(folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.'))
    .map((entry) => ({
      name: entry.name,
      isFolder:
        (entry.isSymbolicLink()
          ? statSync(join(folder, entry.name), { throwIfNoEntry: false })
          : entry
        )?.isDirectory() ?? false,
    }))
    .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || a.name.localeCompare(b.name));
  return { folder, parent: dirname(folder), separator: sep, entries };
}
