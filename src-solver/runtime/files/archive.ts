/** A project with its files, and optionally its runs, as one zip file. */
import { applyEdits, modify } from 'jsonc-parser';
import { existsSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join, resolve } from 'node:path';
import { PARTIAL_SUFFIX, readInput, withFileErrors, writeAtomically } from '../../formats/files';
import { readZip, type ZipEntry } from '../../formats/zip-reader';
import { writeZip } from '../../formats/zip-writer';
import { isBeingWritten, isLockFile } from '../../results/run-lock';
import { refuseFile } from '../../schema/errors';
import { formatJson } from '../../schema/json';
import { protectInputs } from './export';
import { gatherFiles, type Source } from './source';
import { isStudyFolder } from './study-reader';

type Entry = [name: string, bytes: Uint8Array];

function* filesUnder(folder: string, name: string): Generator<Entry> {
  for (const entry of withFileErrors(folder, () => readdirSync(folder, { withFileTypes: true }))) {
    const path = join(folder, entry.name);
    const inner = `${name}/${entry.name}`;
    if (entry.isDirectory()) yield* filesUnder(path, inner);
    else if (entry.isFile() && !isLockFile(entry.name) && !entry.name.endsWith(PARTIAL_SUFFIX))
      yield [inner, readInput(path)];
  }
}

/** Folders from several places may have the same number, or none. */
function* numbered(folders: string[], list: string): Generator<Entry> {
  const keepNames =
    new Set(folders.map((folder) => basename(folder)).filter((own) => /^\d+$/.test(own))).size === folders.length;
  for (const [index, folder] of folders.entries())
    yield* filesUnder(folder, `${list}/${keepNames ? basename(folder) : String(index + 1).padStart(3, '0')}`);
}

/** `name` is the project's, without an extension. Its text is edited in place, so that comments survive. `folders` are runs and studies. */
export function packProject(source: Source, name: string, folders: string[], file: string): void {
  if (extname(file).toLowerCase() !== '.zip') refuseFile(file, 'an archive is a zip file', 'End the name in .zip');
  protectInputs(source, file);
  const busy = folders.find(isBeingWritten);
  if (busy) refuseFile(busy, 'this run is still being written', 'Wait for it, or pack without the runs');
  const gathered = gatherFiles(source);
  const text = gathered.reduce(
    (edited, { path, name: inner }) => applyEdits(edited, modify(edited, [...path], inner, {})),
    source.origin?.text ?? `${formatJson(source.document)}\n`,
  );
  function* entries(): Generator<Entry> {
    yield [`${name}.fissura`, Buffer.from(text)];
    for (const { files } of gathered) yield* files;
    yield* numbered(
      folders.filter((folder) => !isStudyFolder(folder)),
      `${name}.runs`,
    );
    yield* numbered(folders.filter(isStudyFolder), `${name}.runs/studies`);
  }
  withFileErrors(file, () => mkdirSync(dirname(file), { recursive: true }));
  writeAtomically(file, writeZip(entries(), file));
}

function partsOf({ name, isLink }: ZipEntry, file: string): string[] {
  const parts = name.split(/[/\\]/).filter((part) => part !== '.');
  // Windows drops dots and spaces at the end of a name, and takes a colon for a drive or a stream.
  const isUnsafe = (part: string): boolean => /^[. ]*$|:/.test(part) || part.includes('\0');
  if (!isLink && parts.length > 0 && !parts.some(isUnsafe)) return parts;
  const problem = `the entry ${JSON.stringify(name)} is a link or points outside the archive's folder`;
  refuseFile(file, problem, 'Ask for an archive made by fissura pack');
}

/** Into a new or empty folder, which stays as it was unless all goes well. Returns the project file. */
export function unpackProject(file: string, folder: string): string {
  const entries = readZip(readInput(file), file)
    .filter(({ name }) => !/[/\\]$|^__MACOSX\//.test(name))
    .map((entry) => ({ entry, parts: partsOf(entry, file) }));
  const [project] = entries
    .filter(({ entry }) => entry.name.endsWith('.fissura'))
    .sort((a, b) => a.parts.length - b.parts.length);
  if (!project) refuseFile(file, 'the archive holds no project', 'Name one made by fissura pack');
  const target = resolve(folder);
  withFileErrors(folder, () => {
    const isThere = existsSync(target);
    if (isThere && readdirSync(target).length > 0)
      refuseFile(folder, 'the folder is not empty', 'Name a new or empty folder');
    const staging = join(target, `.${process.pid}${PARTIAL_SUFFIX}`);
    try {
      for (const { entry, parts } of entries) {
        mkdirSync(join(staging, ...parts.slice(0, -1)), { recursive: true });
        writeFileSync(join(staging, ...parts), entry.read(), { flag: 'wx' });
      }
      for (const name of readdirSync(staging)) renameSync(join(staging, name), join(target, name));
    } finally {
      rmSync(staging, { recursive: true, force: true });
      if (!isThere && existsSync(target) && readdirSync(target).length === 0) rmdirSync(target);
    }
  });
  return join(folder, ...project.parts);
}
