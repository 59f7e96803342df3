import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { requireProject } from '../../../src-solver/project/validate';
import { buildMesh, quietContext } from '../../../src-solver/runtime/building/model';
import { InputError } from '../../../src-solver/schema/errors';
import { scratchFolder } from '../../support/folders';

export { ROOT, SHARED } from '../../support/folders';

export const PYTHON = process.env.FISSURA_PYTHON ?? join(homedir(), '.cache', 'fissura-checkers', 'bin', 'python');

export const bytesOf = (text: string) => Buffer.from(text);
export const isInstalled = (command: string) => spawnSync(command, ['-version']).error === undefined;

/** A folder that is removed after the file's tests, and a way to put files into it. */
export function scratch() {
  const folder = scratchFolder();
  const put = (name: string, contents: string | Uint8Array) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
    return join(folder, name);
  };
  return { folder, put };
}

export function refusal(work: () => unknown) {
  try {
    work();
  } catch (error) {
    if (error instanceof InputError) return { ...error.finding, message: error.message };
    throw error;
  }
  return expect.unreachable('the input was accepted');
}

export function python(context, script: string, ...args: string[]) {
  context.skip(!existsSync(PYTHON), 'no Python with meshio and VTK: set FISSURA_PYTHON');
  const { status, stdout, stderr } = spawnSync(PYTHON, ['-c', script, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout.trim().split('\n').at(-1) || 'null');
}

/** An elastic specimen pulled by 0.01 along y, free to contract. */
export function pulled(keys: object, isSolid = false) {
  const corner = { type: 'point', at: [0, 0, 0].slice(0, isSolid ? 3 : 2) };
  return {
    format: 1,
    units: 'N-mm',
    space: isSolid ? { type: 'solid' } : { type: 'plane-stress', thickness: 2 },
    materials: { body: { type: 'elastic', youngsModulus: 30000, poissonRatio: 0 } },
    regions: [{ on: 'all', material: 'body' }],
    stages: [
      {
        type: 'static',
        constraints: [
          isSolid ? { on: 'ymin', x: 0, y: 0, z: 0 } : { on: 'ymin', y: 0 },
          { on: corner, x: 0 },
          { on: 'ymax', y: 0.01 },
        ],
        control: { type: 'displacement', steps: 1 },
      },
    ],
    monitors: {
      load: { type: 'reaction', on: 'ymax', direction: 'y' },
      stretch: { type: 'displacement', on: 'ymax', direction: 'y' },
    },
    ...keys,
  };
}

export function meshOf(folder: string, document) {
  const warnings: string[] = [];
  const context = { ...quietContext(folder), warn: ({ problem }) => void warnings.push(problem) };
  return { ...buildMesh(requireProject(document), context), warnings };
}
