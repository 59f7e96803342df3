import { closeSync, existsSync, fstatSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { withFileErrors } from '../formats/files';
import type { FieldInfo } from '../mesh/field';
import type { Mesh } from '../mesh/mesh';
import { parseDocument } from '../project/document/document';
import { InputError, messageOf, refuseFile } from '../schema/errors';
import { LEADING_COLUMNS, TRAILING_COLUMNS } from '../schema/sections/monitors';
import {
  byteLengthOf,
  headerLength,
  parseHeader,
  PREAMBLE_BYTES,
  toArray,
  type ArrayReference,
  type PackedArray,
} from './packed';
import { releasedDrawing } from './released-fields';
import { frameFile, meshFile, RUN_FILES } from './run-layout';
import { isBeingWritten } from './run-lock';
import { RUN_FORMAT, type Frame, type History, type Run, type RunManifest, type Summary } from './run-types';
import { describeLostFrames, lostFrames, SUMMARY_LOST, summaryFromHistory } from './salvage';

const LOG_TAIL = 200_000;

function readStored<T>(file: string, read: () => T): T {
  try {
    return withFileErrors(file, read);
  } catch (error) {
    if (error instanceof InputError) throw error;
    refuseFile(file, `the file is damaged: ${messageOf(error)}`, 'Restore it from a copy, or run the project again');
  }
}

function readJson<T>(file: string): T {
  return readStored(file, () => JSON.parse(readFileSync(file, 'utf8')) as T);
}

/** Reads a packed file's header, and gives `choose` a way to load only the arrays it wants. */
function readPackedFile<T>(
  file: string,
  choose: (header: Uint8Array, load: (reference: ArrayReference) => PackedArray) => T,
): T {
  return readStored(file, () => {
    const handle = openSync(file, 'r');
    try {
      const { size } = fstatSync(handle);
      const slice = (from: number, length: number): Uint8Array<ArrayBuffer> => {
        if (from + length > size) throw new Error('it is cut off');
        const bytes = new Uint8Array(length);
        for (let done = 0; done < length;)
          done += readSync(handle, bytes, done, Math.min(length - done, 2 ** 30), from + done);
        return bytes;
      };
      const start = headerLength(slice(0, PREAMBLE_BYTES));
      return choose(slice(0, start), (reference) =>
        toArray(reference, slice(start + reference.offset, byteLengthOf(reference))),
      );
    } finally {
      closeSync(handle);
    }
  });
}

export function readPacked<T>(file: string): T {
  return readPackedFile(file, parseHeader) as T;
}

export function isRunFolder(folder: string): boolean {
  return existsSync(join(folder, RUN_FILES.manifest));
}

export function readManifest(folder: string): RunManifest {
  if (!isRunFolder(folder))
    refuseFile(folder, 'this is not a run folder', `Name a folder that holds ${RUN_FILES.manifest}`);
  const manifest = readJson<RunManifest>(join(folder, RUN_FILES.manifest));
  if (manifest.format > RUN_FORMAT) {
    const problem = `run format ${manifest.format} is newer than format ${RUN_FORMAT}, the latest that this version reads`;
    refuseFile(folder, problem, 'Update Fissura');
  }
  return manifest;
}

function readLog(folder: string): string {
  const file = join(folder, RUN_FILES.log);
  return existsSync(file) ? readStored(file, () => readFileSync(file, 'utf8')) : '';
}

function storedSummary(folder: string): Summary | undefined {
  const file = join(folder, RUN_FILES.summary);
  if (!existsSync(file)) return undefined;
  const text = readStored(file, () => readFileSync(file, 'utf8'));
  try {
    const summary = JSON.parse(text) as Summary;
    return summary.status && summary.monitors && summary.energy && summary.seconds ? summary : undefined;
  } catch {
    return undefined;
  }
}

/** One that is missing or cut off is rebuilt from the history, and has a warning that says so. */
export function readSummary(folder: string): Summary {
  const stored = storedSummary(folder);
  if (stored) return stored;
  const manifest = readManifest(folder);
  return summaryFromHistory(manifest, readHistory(folder, manifest), readLog(folder));
}

export function historyColumns({
  monitors,
  extraColumns = [],
}: Pick<RunManifest, 'monitors' | 'extraColumns'>): string[] {
  return [...LEADING_COLUMNS, ...monitors.map(({ name }) => name), ...TRAILING_COLUMNS, ...extraColumns];
}

/** A last row without its line break was cut short by a kill, and is left out. */
export function readHistory(folder: string, manifest: RunManifest): History {
  const file = join(folder, RUN_FILES.history);
  const columns = historyColumns(manifest);
  const lines = readStored(file, () => readFileSync(file, 'utf8'))
    .split('\n')
    .slice(0, -1);
  const rows = lines
    .map((line) => line.split(',').map(Number))
    .filter((row) => row.length === columns.length && Number.isInteger(row[0]));
  return { columns, rows };
}

/** The steps that have a file, be it whole or not. */
export function listFrameFiles(folder: string): number[] {
  if (!existsSync(join(folder, RUN_FILES.frames))) return [];
  const names = readdirSync(join(folder, RUN_FILES.frames)).filter((name) => /^\d+\.bin$/.test(name));
  return names.map((name) => parseInt(name, 10)).sort((a, b) => a - b);
}

function isWholeFrame(folder: string, step: number): boolean {
  const file = frameFile(folder, step);
  try {
    return readPackedFile(file, (header) => {
      const room = statSync(file).size - header.length;
      let fits = true;
      parseHeader(header, (array) => (fits &&= array.offset + byteLengthOf(array) <= room));
      return fits;
    });
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The steps whose frame can be read. */
export function listFrames(folder: string): number[] {
  return listFrameFiles(folder).filter((step) => isWholeFrame(folder, step));
}

export function readRun(folder: string): Run {
  const manifest = readManifest(folder);
  const history = readHistory(folder, manifest);
  const projectFile = join(folder, RUN_FILES.project);
  const project = parseDocument(
    readStored(projectFile, () => readFileSync(projectFile, 'utf8')),
    projectFile,
  );
  const stored = readSummary(folder);
  const isRunning = isBeingWritten(folder);
  const listed = readStored(folder, () => listFrameFiles(folder)).filter((step) => step < history.rows.length);
  const frames = listed.filter((step) => isWholeFrame(folder, step));
  const lost = isRunning ? [] : lostFrames(project, stored, history.rows.length, listed, frames);
  const damage = [
    ...(stored.reason === SUMMARY_LOST ? stored.warnings.slice(-1) : []),
    ...(lost.length > 0 ? [describeLostFrames(lost)] : []),
  ];
  const summary = { ...stored, warnings: [...new Set([...stored.warnings, ...damage])] };
  return {
    folder,
    manifest,
    summary,
    isRunning,
    project,
    history,
    log: readLog(folder).slice(-LOG_TAIL),
    frames,
    damage,
  };
}

export function readMesh(folder: string, topology = 0): Mesh {
  return readPacked(meshFile(folder, topology));
}

/**
 * Reads the named fields of a saved step, or all that lie on the mesh; with `only`, their values at that node or
 * cell, or at those in turn.
 */
export function readFrame(
  folder: string,
  step: number,
  names?: readonly string[],
  only?: number | readonly number[],
): Frame {
  return readPackedFile(frameFile(folder, step), (header, load) => {
    type Stored = Pick<Frame, 'step' | 'time' | 'mesh'> & { fields: (FieldInfo & { values: ArrayReference })[] };
    const stored = parseHeader(header, (reference) => reference) as Stored;
    for (const field of stored.fields) field.drawn ??= releasedDrawing(field.name);
    const onMesh = stored.fields.filter(({ location }) => location !== 'periodic-cell');
    const wanted = names ? stored.fields.filter(({ name }) => names.includes(name)) : onMesh;
    const valuesOf = ({ values, components }: Stored['fields'][number]): Float32Array => {
      if (only === undefined) return load(values) as Float32Array;
      const entryAt = (index: number): number[] => [
        ...load({ ...values, offset: values.offset + 4 * components * index, length: components }),
      ];
      return Float32Array.from([only].flat().flatMap(entryAt));
    };
    return {
      ...stored,
      available: onMesh.map(({ name, title, quantity, location, components, drawn }) => ({
        name,
        title,
        quantity,
        location,
        components,
        drawn,
      })),
      fields: wanted.map((field) => ({ ...field, values: valuesOf(field) })),
    };
  });
}
