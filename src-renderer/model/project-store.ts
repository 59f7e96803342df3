import { defineStore } from 'pinia';
import { computed, ref, shallowRef } from 'vue';
import type { OpenedProject } from '../../src-main/host/api';
import {
  carryPlaces,
  editNumbers,
  fileReferences,
  findImplausible,
  freezeOrphans,
  InputError,
  resolveExpressions,
  validateProject,
  valueAt,
  withValue,
  type Finding,
  type Json,
  type JsonObject,
  type KeyPath,
  type Project,
  type UnitSystem,
} from '../../src-solver/facade';
import { useUi } from '../shell/ui-store';
import { useRefusedEntries } from './forms/refused-entries';
import { describeFinding } from './forms/wording';
import { specimenOf, type Specimen } from './specimen';

const UNDO_DEPTH = 500;

/** The open project. Its document is never changed in place, so each earlier one is an undo step as it stands. */
export const useProject = defineStore('project', () => {
  const id = ref('');
  const place = shallowRef<Omit<OpenedProject, 'document'>>();
  const document = shallowRef<JsonObject>({});
  const savedText = ref('');
  const past = shallowRef<JsonObject[]>([]);
  const future = shallowRef<JsonObject[]>([]);
  /** The item of the tree that the property panel shows. */
  const selected = shallowRef<KeyPath>(['geometry']);

  /** The document with a number for each expression. Whatever draws or computes reads this one. */
  const resolved = computed(() => resolveExpressions(document.value).document);
  const entries = useRefusedEntries(id, document);
  const opened = computed<OpenedProject | undefined>(() => place.value && { ...place.value, document: document.value });
  const source = computed(() => ({ document: document.value, folder: place.value?.folder ?? '.' }));
  const title = computed(() => (typeof document.value.title === 'string' && document.value.title) || 'Untitled');
  const units = computed<UnitSystem>(() => (document.value.units === 'N-m' ? 'N-m' : 'N-mm'));
  const isDirty = computed(() => place.value !== undefined && JSON.stringify(document.value) !== savedText.value);

  const validation = computed<{ project?: Project; specimen?: Specimen; errors: Finding[] }>(() => {
    const { project, errors } = validateProject(document.value);
    try {
      return { project, errors, specimen: project && specimenOf(project) };
    } catch (error) {
      if (error instanceof InputError) return { errors: [error.finding, ...errors] };
      throw error;
    }
  });
  const errors = computed(() => validation.value.errors);
  const warnings = computed(() => (validation.value.project ? findImplausible(validation.value.project) : []));
  /** The last state that could be drawn, so that a slip in one field does not blank the viewport. */
  const drawable = computed<{ id: string; project: Project; specimen: Specimen } | undefined>((previous) => {
    const { project, specimen } = validation.value;
    if (project && specimen) return { id: id.value, project, specimen };
    return previous?.id === id.value ? previous : undefined;
  });

  function load({ document: loaded, ...rest }: OpenedProject, draftId?: string): void {
    id.value = draftId ?? crypto.randomUUID();
    [place.value, document.value, past.value, future.value, selected.value] = [rest, loaded, [], [], ['geometry']];
    savedText.value = draftId ? '' : JSON.stringify(loaded);
  }

  /** Saving in another folder rewrites paths; the undo steps and any edit made meanwhile must follow. */
  function markSaved(before: OpenedProject, { document: saved, ...rest }: OpenedProject): void {
    const rebase = (version: JsonObject): JsonObject =>
      fileReferences(version).reduce((result, { path, reference }) => {
        const moved = valueAt(before.document, path) === reference ? valueAt(saved, path) : undefined;
        const fallback =
          before.folder === rest.folder || /^([\\/]|\w:)/.test(reference) ? reference : `${before.folder}/${reference}`;
        return withValue(result, path, moved ?? fallback) as JsonObject;
      }, version);
    [place.value, document.value, past.value, future.value] = [
      rest,
      rebase(document.value),
      past.value.map(rebase),
      future.value.map(rebase),
    ];
    savedText.value = JSON.stringify(saved);
  }

  /** `amend` joins this change to the last one, as the moves of one drag are. */
  function replace(next: JsonObject, amend = false): void {
    if (JSON.stringify(next) === JSON.stringify(document.value)) return;
    const carried = carryPlaces(document.value, next, past.value);
    if (!amend) past.value = [...past.value.slice(-UNDO_DEPTH), document.value];
    [document.value, future.value] = [freezeOrphans(document.value, carried), []];
  }

  function edit(path: KeyPath, value: Json | undefined, amend = false): void {
    replace(withValue(document.value, path, value) as JsonObject, amend);
  }

  /** For an edit that knows numbers only. Those that it leaves alone keep their expressions. */
  function editResolved(change: (numbers: JsonObject) => JsonObject, amend = false): void {
    replace(editNumbers(document.value, change), amend);
  }

  function travel(from: typeof past, to: typeof past): void {
    const version = from.value.at(-1);
    if (version)
      [from.value, to.value, document.value] = [from.value.slice(0, -1), [...to.value, document.value], version];
  }

  /** Leads the user to the first finding, if there is one. */
  function requireNone([first]: Finding[]): boolean {
    if (!first) return true;
    selected.value = first.path ?? [];
    useUi().screen = first.path?.[0] === 'study' ? 'study' : 'model';
    useUi().tell(`Mend this first: ${describeFinding(document.value, first)}`);
    return false;
  }

  const requireAccepted = (): boolean => requireNone(entries.refusedEntries.value);
  const requireValid = (): boolean => requireAccepted() && requireNone(errors.value);

  return {
    ...{ id, opened, document, source, title, units, isDirty, selected, errors, warnings, drawable },
    ...{ load, markSaved, replace, edit, requireValid },
    ...{ resolved, editResolved, requireAccepted, ...entries },
    canUndo: computed(() => past.value.length > 0),
    canRedo: computed(() => future.value.length > 0),
    undo: (): void => travel(past, future),
    redo: (): void => travel(future, past),
  };
});
