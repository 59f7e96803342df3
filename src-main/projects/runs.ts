import { cpSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { claimRunFolder, listRunFolders } from '../../src-solver/results/run-list';
import { isBeingWritten } from '../../src-solver/results/run-lock';
import { readManifest, readSummary } from '../../src-solver/results/run-reader';
import { fingerprintOfRun } from '../../src-solver/runtime/files/source';
import { InputError } from '../../src-solver/schema/errors';
import type { RunCard } from '../host/api';
import { homeFolder } from './home';

/** A run that cannot be read is left out here, so that it does not hide the others; opening its folder says why. */
export function listRuns(shelf: string): RunCard[] {
  return listRunFolders(shelf).flatMap((folder) => {
    try {
      return {
        folder,
        name: basename(folder),
        manifest: readManifest(folder),
        summary: readSummary(folder),
        isRunning: isBeingWritten(folder),
        fingerprint: fingerprintOfRun(folder),
      };
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

export function moveRuns(from: string, to: string): [string, string][] {
  if (!from.startsWith(homeFolder('unsaved'))) return [];
  return listRunFolders(from)
    .filter((folder) => !isBeingWritten(folder))
    .map((folder) => {
      const target = claimRunFolder(to);
      // Copied, since the two may be on different disks; the original goes only when the copy is whole.
      cpSync(folder, target, { recursive: true });
      rmSync(folder, { recursive: true });
      return [folder, target];
    });
}
