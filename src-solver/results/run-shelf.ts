/** Where a project's runs go by default: numbered folders in NAME.runs. */
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { withFileErrors } from '../formats/files';
import { isRunFolder } from './run-reader';

export function shelfFor(projectFile: string, folder: string): string {
  return join(folder, `${basename(projectFile, extname(projectFile))}.runs`);
}

function numberedFolders(shelf: string): string[] {
  const names = existsSync(shelf) ? readdirSync(shelf).filter((name) => /^\d+$/.test(name)) : [];
  return names.sort((a, b) => Number(a) - Number(b));
}

/** The folders on a shelf that are of one kind, oldest first. */
export function listShelf(shelf: string, isOfKind: (folder: string) => boolean): string[] {
  return numberedFolders(shelf)
    .map((name) => join(shelf, name))
    .filter(isOfKind);
}

export const listRunFolders = (shelf: string): string[] => listShelf(shelf, isRunFolder);

/** Creating the folder is what claims its number, so two runs that start together get different ones. */
export function claimRunFolder(shelf: string): string {
  return withFileErrors(shelf, () => {
    for (let number = Number(numberedFolders(shelf).pop() ?? 0) + 1; ; number++) {
      const folder = join(shelf, String(number).padStart(3, '0'));
      if (mkdirSync(folder, { recursive: true }) !== undefined) return folder;
    }
  });
}
