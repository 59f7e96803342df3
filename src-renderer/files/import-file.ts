import {
  EXTENSIONS,
  isObject,
  kindOfFile,
  MOST_DROPPED_BYTES,
  refusalOfFormat,
  type FileKind,
  type JsonObject,
  type KeyPath,
} from '../../src-solver/facade';
import { bridge, call } from '../host';
import { useProject } from '../model/project-store';
import { chooseFile } from '../shell/dialogs';
import { lastPart } from '../shell/format';
import { createProject, openProject } from '../shell/project-lifecycle';
import { useUi } from '../shell/ui-store';
import { runFileTask } from './file-job';
import { newProjectWith, withSpecimen, type ImportedSpecimen, type NewProjectChoices } from './specimen-edits';
import SpecimenDialog from './SpecimenDialog.vue';
import type { TableEdit } from './table-choices';
import TableDialog from './TableDialog.vue';

const IMPORTED = Object.values(EXTENSIONS).flat();

async function importSpecimen(file: string): Promise<void> {
  const [ui, store] = [useUi(), useProject()];
  const choice = await ui.showDialog<{ specimen: ImportedSpecimen; newProject?: NewProjectChoices }>(SpecimenDialog, {
    file,
  });
  if (!choice) return;
  const title = lastPart(String(choice.specimen.geometry.path)).replace(/\.\w+$/, '');
  if (choice.newProject) return createProject(newProjectWith(choice.specimen, title, store.units, choice.newProject));
  store.replace(withSpecimen(store.document, choice.specimen, store.units));
  [store.selected, ui.screen] = [['geometry'], 'model'];
}

function changedPart(before: JsonObject, after: JsonObject): KeyPath {
  if (before.comparisons === after.comparisons) return [after.aggregateList ? 'aggregateList' : 'aggregates'];
  const names = (document: JsonObject): string[] =>
    Object.keys(isObject(document.comparisons) ? document.comparisons : {});
  return ['comparisons', ...names(after).filter((name) => !names(before).includes(name))];
}

async function importTable(file: string): Promise<void> {
  const [ui, store] = [useUi(), useProject()];
  if (!store.opened) throw new Error(`Open or create a project first: ${lastPart(file)} will be added to it.`);
  if (!store.requireValid()) return;
  const edit = await ui.showDialog<TableEdit>(TableDialog, { file });
  if (!edit) return;
  const before = store.document;
  store.replace(edit(before));
  store.selected = changedPart(before, store.document);
  if (store.selected[0] !== 'comparisons' || ui.screen === 'start') ui.screen = 'model';
  else if (ui.screen !== 'results') ui.tell('The test curve will be drawn over the results.');
}

export async function openArchive(given?: string): Promise<void> {
  const file = given ?? (await chooseFile({ mode: 'open', title: 'Project archive', extensions: ['zip'] }));
  if (!file) return;
  const project = await runFileTask({ type: 'unpack', file });
  useUi().tell(`Unpacked as ${project}.`);
  await openProject(project);
}

export async function importFile(given?: string, kind?: FileKind): Promise<void> {
  const extensions = kind ? [...EXTENSIONS[kind]] : IMPORTED;
  const file = given ?? (await chooseFile({ mode: 'open', title: 'File to import', extensions }));
  if (!file) return;
  if (/\.zip$/i.test(file)) return openArchive(file);
  requireKnownKind(lastPart(file));
  return kindOfFile(file) === 'table' ? importTable(file) : importSpecimen(file);
}

function requireKnownKind(name: string): void {
  if (kindOfFile(name) || /\.zip$/i.test(name)) return;
  const refusal = refusalOfFormat(name);
  if (refusal) throw new Error(`${name}: ${refusal.join('. ')}.`);
  throw new Error(
    `${name} cannot be imported. Use a project, an archive, or one of: ${IMPORTED.join(', ')}. For a stack, use one of its slices.`,
  );
}

function toBase64(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^data:[^,]*,?/, ''));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}

export async function importDropped(file: File): Promise<void> {
  if (useUi().dialogs.length > 0) return;
  requireKnownKind(file.name);
  const path = bridge.pathOf?.(file);
  if (path) return importFile(path);
  if (file.size > MOST_DROPPED_BYTES)
    throw new Error(`${file.name} is too large to drop into a browser. Use Import in the File menu.`);
  return importFile(await call('keepDroppedFile', { name: file.name, base64: await toBase64(file) }));
}
