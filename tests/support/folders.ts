import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '..', '..');
/** Reference problems and measured curves that are not part of the project. Tests that need them skip without them. */
export const SHARED = resolve(ROOT, '..', 'shared');
export const hasShared = existsSync(join(SHARED, 'reference'));
export const SKIPPED_WITHOUT_SHARED = hasShared ? '' : ' (skipped: ../shared is absent)';

const made = [];
afterAll(() => made.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function scratchFolder() {
  made.push(mkdtempSync(join(tmpdir(), 'fissura-')));
  return made.at(-1);
}
