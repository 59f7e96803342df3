/** Finds Gmsh, and runs it as a program of its own. */
import { spawnSync } from 'node:child_process';
import {
  accessSync,
  constants,
  existsSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, isAbsolute, join, resolve } from 'node:path';
import { refuse, type KeyPath } from '../../schema/errors';
import { readInput } from '../files';
import { readGmsh } from '../gmsh-reader';
import type { ImportedMesh } from '../imported-mesh';

const SCRIPT = 'model.geo';
const RESULT = 'result.msh';
const NAMES = process.platform === 'win32' ? ['gmsh.exe', 'gmsh.bat'] : ['gmsh'];
const HOW_TO_GET =
  'Install it ("apt install gmsh", "pip install gmsh" or from gmsh.info), then put it on PATH or give its path in the environment variable FISSURA_GMSH';

/**
 * Stands between a job and Gmsh. A cancelled job is killed outright and cannot tidy up, so this process watches it,
 * and then ends Gmsh with whatever a wrapper has started, and removes the folder.
 */
const GUARD = `
const [parent, program, ...words] = process.argv.slice(1);
const [folder, isWindows] = [process.cwd(), process.platform === 'win32'];
const isBatch = /\\.bat$/i.test(program);
const options = { stdio: ['ignore', 2, 2], detached: !isWindows, shell: isBatch, windowsHide: true };
const gmsh = require('node:child_process').spawn(isBatch ? '"' + program + '"' : program, words, options);
const abandon = () => {
  try {
    process.kill(isWindows ? gmsh.pid : -gmsh.pid, 'SIGKILL');
    require('node:fs').rmSync(folder, { recursive: true, force: true });
  } finally {
    process.exit(130);
  }
};
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, abandon);
setInterval(() => process.ppid === Number(parent) || abandon(), 100);
gmsh.on('error', (error) => (console.error('Error: ' + error.message), process.exit(1)));
gmsh.on('exit', (status, signal) => (signal && console.error('Error: ended by ' + signal), process.exit(status ?? 1)));
`;
const INTERRUPTED = 130;

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Without relative entries, which would make a project's own folder a place to look. */
function foldersOnPath(): string[] {
  return (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
}

function findIn(folders: string[], names: string[]): string | undefined {
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(isProgram);
}

/** The program that FISSURA_GMSH names, or else the first on PATH. A project has no say in this. */
export function findGmsh(): string | undefined {
  const chosen = process.env.FISSURA_GMSH;
  return chosen ? [resolve(chosen)].find(isProgram) : findIn(foldersOnPath(), NAMES);
}

/** PyPI's Gmsh is a script that asks for any "python", but needs the one that it was installed with, which lies beside it. */
export function commandFor(program: string): string[] {
  const isScript = statSync(program).size < 4096 && /^#!\/usr\/bin\/env python/.test(readFileSync(program, 'latin1'));
  const python = isScript && findIn([dirname(realpathSync(program)), ...foldersOnPath()], ['python3', 'python']);
  return python ? [python, program] : [program];
}

export interface GmshTask {
  /** Made of our own words and of numbers, never of a user's text. */
  script: string[];
  /** What the script reads, under names of our own. */
  files?: Record<string, string | Uint8Array>;
  dimension: 2 | 3;
  /** For messages: the key that asks for Gmsh, what to do without it, and what to do if it fails. */
  path: KeyPath;
  withoutGmsh: string;
  onFailure: string;
}

export function runGmsh({ script, files, dimension, path, withoutGmsh, onFailure }: GmshTask): ImportedMesh {
  const chosen = process.env.FISSURA_GMSH;
  const absence = chosen ? `FISSURA_GMSH names ${chosen}, which is not a program` : 'it was not found';
  const program = findGmsh() ?? refuse(path, `this needs Gmsh, and ${absence}`, `${HOW_TO_GET}. ${withoutGmsh}`);
  const folder = mkdtempSync(join(tmpdir(), 'fissura-gmsh-'));
  try {
    for (const [name, content] of Object.entries({ ...files, [SCRIPT]: `${script.join('\n')}\n` }))
      writeFileSync(join(folder, name), content);
    // One thread, so that a seed gives the same mesh each time.
    const words = [SCRIPT, `-${dimension}`, '-nt', '1', '-v', '1', '-format', 'msh22', '-bin', '-o', RESULT];
    const { status, stderr, error } = spawnSync(
      process.execPath,
      ['-e', GUARD, String(process.pid), ...commandFor(program), ...words],
      {
        cwd: folder,
        encoding: 'utf8',
        maxBuffer: 2 ** 28,
        windowsHide: true,
        env: {
          ...process.env,
          ELECTRON_RUN_AS_NODE: '1',
          // Keeps the user's saved options out of it.
          GMSH_HOME: folder,
        },
      },
    );
    if (status === INTERRUPTED) refuse(path, 'Gmsh was interrupted', 'Start it again');
    const complaint = /^.*Error\s*:(.*)$/m.exec(stderr ?? '')?.[1].trim() ?? error?.message;
    const result = join(folder, RESULT);
    if (status !== 0 || complaint || !existsSync(result)) {
      const cause = complaint ?? (stderr.trim().split('\n').pop() || `status ${status}`);
      refuse(path, `Gmsh (${program}) failed with "${cause.slice(0, 200)}"`, onFailure);
    }
    return readGmsh(readInput(result), 'the mesh from Gmsh');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Each cell's physical group, which our scripts give a number and no name. */
export function physicalTags({ cells, sets }: ImportedMesh): Int32Array {
  const tags = new Int32Array(cells.shapes.length);
  for (const { name, members } of sets) for (const cell of members) tags[cell] = Number(name.replace(/\D/g, ''));
  return tags;
}
