import { createHash } from 'node:crypto';
import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, posix, relative, resolve } from 'node:path';
import { includedFiles } from '../../formats/abaqus/deck';
import { readInput, writeAtomically } from '../../formats/files';
import { isFolder, slicesIn } from '../../formats/pictures/reader';
import { decodeText } from '../../formats/text';
import { sheetOf } from '../../project/declarations/declarations';
import { locate, parseDocument } from '../../project/document/document';
import { fileReferences } from '../../project/document/file-references';
import type { Project } from '../../project/schema';
import { requireProject } from '../../project/validate';
import { applyOverrides } from '../../project/variables';
import { RUN_FILES } from '../../results/run-layout';
import { refuse, refuseFile, type Finding, type KeyPath } from '../../schema/errors';
import { formatJson, withValue, type JsonObject } from '../../schema/json';
import { suggestName } from '../../schema/suggestions';
import { exampleFile, exampleNames } from '../installation';

/** A project, and where it came from. */
export interface Source {
  document: JsonObject;
  /** The folder that its paths are relative to. */
  folder: string;
  /** The file and its text, if it has one, so that messages can give lines. */
  origin?: { file: string; text: string };
}

/** The file that a command's PROJECT means: a file of that name if there is one, and else an example. */
export function findProject(nameOrFile: string): { file: string; isExample: boolean } {
  const file = [nameOrFile, `${nameOrFile}.fissura`].find((one) => statSync(one, { throwIfNoEntry: false })?.isFile());
  if (file) return { file, isExample: false };
  if (exampleNames().includes(nameOrFile)) return { file: exampleFile(nameOrFile), isExample: true };
  const remedy = `Check the path, or name an example. ${suggestName(nameOrFile, exampleNames())}`;
  refuseFile(nameOrFile, 'there is no such project file or example', remedy);
}

export function loadSource(file: string, overrides: readonly string[] = []): Source {
  const text = decodeText(readInput(file, 'projectBytes'));
  return {
    document: applyOverrides(parseDocument(text, file), overrides),
    folder: dirname(resolve(file)),
    origin: { file, text },
  };
}

/** Saves a project in one step, with its paths made relative to the new place. */
export function writeSource({ document: given, folder }: Source, file: string): { document: JsonObject; text: string } {
  let document = given;
  for (const { path, reference } of fileReferences(given)) {
    const target = resolve(folder, reference.replace(/\\/g, '/'));
    document = withValue(document, path, relative(dirname(resolve(file)), target).replace(/\\/g, '/')) as JsonObject;
  }
  const text = `${formatJson(document)}\n`;
  // A link is followed, where renaming onto it would replace it.
  writeAtomically(existsSync(file) ? realpathSync(file) : file, [text]);
  return { document, text };
}

export function locateIn({ origin }: Source, finding: Finding): Finding {
  return origin ? locate(finding, origin.text, origin.file) : finding;
}

/** Accepts the backslashes of a project written on Windows. */
export function resolveReference({ folder }: Pick<Source, 'folder'>, reference: string, path: KeyPath): string {
  const file = resolve(folder, reference.replace(/\\/g, '/'));
  return existsSync(file)
    ? file
    : refuse(path, `there is no file ${file}`, 'Check the path, which is relative to the project file');
}

export interface Bundle {
  /** With its paths pointing at `files`. */
  project: JsonObject;
  files: Map<string, Uint8Array>;
  /** Equal for two bundles that give the same results, whatever their titles and file names. */
  fingerprint: string;
  /** The same for its study, whatever the number of seeds. */
  studyFingerprint: string;
}

export interface Gathered {
  /** The key that names the file or folder. */
  path: KeyPath;
  /** Its name in a run folder or an archive. */
  name: string;
  /** It and whatever it includes or holds, by those names. */
  files: Map<string, Uint8Array>;
}

function filesBehind(file: string, name: string): Gathered['files'] {
  const read = (folder: string, names: string[], into: string): [string, Uint8Array][] =>
    names.map((one) => [posix.join(into, one), readInput(join(folder, one))]);
  if (isFolder(file)) return new Map(read(file, slicesIn(file), name));
  const bytes = readInput(file);
  const included = /\.inp$/i.test(file) ? includedFiles(bytes, file) : [];
  return new Map([[name, bytes], ...read(dirname(file), included, posix.dirname(name))]);
}

/** Reads everything that a project refers to. Each key has a folder of its own, so that no names clash. */
export function gatherFiles(source: Source): Gathered[] {
  const counts = new Map<string, number>();
  const numbered = (section: string): string =>
    `${section}/${counts.set(section, (counts.get(section) ?? 0) + 1).get(section)}`;
  return fileReferences(source.document).map(({ path, reference }) => {
    const file = resolveReference(source, reference, path);
    const section = String(path[0]);
    const folder =
      section === 'geometry'
        ? ''
        : ['comparisons', 'study', 'setAside'].includes(section)
          ? numbered(section)
          : section;
    const name = posix.join(RUN_FILES.inputs, folder, basename(file));
    return { path, name, files: filesBehind(file, name) };
  });
}

/** The project together with the files that it refers to, as a run folder keeps them. */
export function bundle(source: Source, project: Project): Bundle {
  const files = new Map<string, Uint8Array>();
  let document = source.document;
  // Probes are only read afterwards.
  const inessential = { title: undefined, description: undefined, $schema: undefined, probes: undefined };
  let essence = { ...project, ...inessential } as unknown as JsonObject;
  for (const { path, name, files: own } of gatherFiles(source)) {
    const hash = createHash('sha256');
    for (const [ownName, bytes] of own) {
      files.set(ownName, bytes);
      hash.update(bytes);
    }
    document = withValue(document, path, name) as JsonObject;
    essence = withValue(essence, path, hash.digest('hex')) as JsonObject;
  }
  essence = withValue(essence, ['setAside'], undefined) as JsonObject;
  const digest = (value: unknown): string => createHash('sha256').update(JSON.stringify(value)).digest('hex');
  const ofStudy = withValue(essence, ['study', 'seeds'], undefined);
  // Two expressions with one value part as soon as a study varies what they follow.
  const expressions = sheetOf(source.document)
    .cells.flatMap(({ term, path }) => (term && path[0] !== 'probes' ? JSON.stringify([path, term]) : []))
    .sort();
  return {
    project: document,
    files,
    // Test curves are only drawn beside the results of a run, and a study is about other runs.
    fingerprint: digest({ ...essence, comparisons: undefined, study: undefined, variables: undefined }),
    studyFingerprint: digest(expressions.length > 0 ? [ofStudy, expressions] : ofStudy),
  };
}

/** Worked out anew and never stored, since a later version with further defaults would arrive at another. */
export function fingerprintOfRun(folder: string): string {
  const source = loadSource(join(folder, RUN_FILES.project));
  return bundle(source, requireProject(source.document)).fingerprint;
}
