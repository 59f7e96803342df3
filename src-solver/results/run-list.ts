/** Where a project's runs go by default: numbered folders in NAME.runs. */
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { withFileErrors } from '../formats/files';
import { isRunFolder } from './run-reader';

export function runListFor(projectFile: string, folder: string): string {
  return join(folder, `${basename(projectFile, extname(projectFile))}.runs`);
}

function numberedFolders(runList: string): string[] {
  const names = existsSync(runList) ? readdirSync(runList).filter((name) => /^\d+$/.test(name)) : [];
  return names.sort((a, b) => Number(a) - Number(b));
}

/** The folders on a shelf that are of one kind, oldest first. */
export function readRunList(runList: string, isOfKind: (folder: string) => boolean): string[] {
  return numberedFolders(runList)
    .map((name) => join(runList, name))
    .filter(isOfKind);
}

export const listRunFolders = (runList: string): string[] => readRunList(runList, isRunFolder);

export const isLastNumber = (folder: string): boolean => numberedFolders(dirname(folder)).at(-1) === basename(folder);

/** Creating the folder is what claims its number, so two runs that start together get different ones. */
export function claimRunFolder(runList: string): string {
  return withFileErrors(runList, () => {
    for (let number = Number(numberedFolders(runList).pop() ?? 0) + 1; ; number++) {
      const folder = join(runList, String(number).padStart(3, '0'));
      if (mkdirSync(folder, { recursive: true }) !== undefined) return folder;
    }
  });
}
