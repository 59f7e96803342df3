import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { RunCard } from '../../src-main/host/api';
import type { Mesh, Run } from '../../src-solver/facade';
import { call } from '../host';
import { useProject } from '../model/project-store';
import { lastPart } from '../shell/format';
import { useUi } from '../shell/ui-store';

/** Live views are redrawn at most this often, so that drawing leaves the cores to the solver. */
const REDRAW_MS = 250;
const MESHES_KEPT = 2;

export const isWithin = (path: string, folder: string): boolean =>
  path.startsWith(folder) && /^([\\/]|$)/.test(path.slice(folder.length));

/** The runs of the open project, the one on show, and its step. */
export const useRuns = defineStore('runs', () => {
  const [ui, store] = [useUi(), useProject()];
  const cards = shallowRef<RunCard[]>([]);
  const loaded = shallowRef(new Map<string, Run>());
  const selected = ref<string>();
  const compared = ref<string[]>([]);
  /** Undefined follows the newest step. */
  const chosenStep = ref<number>();
  const fingerprint = ref<string | null>(null);
  /** Changes whenever a live run has news. */
  const pulse = ref(0);
  /** For whoever else refers to a run by its folder. A run that was deleted has moved nowhere. */
  const lastMove = shallowRef<{ from: string; to?: string }>();
  const meshes = new Map<string, Promise<Mesh>>();
  let [runLists, guests] = [new Set<string>(), new Set<string>()];
  let savedList: string | undefined;
  let news: { folder: string; row: number[]; hasFrame: boolean }[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;

  const run = computed(() => loaded.value.get(selected.value ?? ''));
  const step = computed(() => chosenStep.value ?? run.value?.history.rows.at(-1)?.[0] ?? 0);

  async function load(folder: string): Promise<Run> {
    const read = await call('readRun', { folder });
    loaded.value = new Map(loaded.value).set(folder, read);
    return read;
  }

  async function select(folder: string): Promise<void> {
    await load(folder);
    if (selected.value !== folder) [selected.value, chosenStep.value] = [folder, undefined];
  }

  async function compare(folder: string, isWanted: boolean): Promise<void> {
    if (isWanted) await load(folder);
    compared.value = [...compared.value.filter((other) => other !== folder), ...(isWanted ? [folder] : [])];
  }

  /** Runs made before the project had a file move to its shelf once they have ended. */
  async function gatherRuns(shelf: string): Promise<void> {
    for (const from of [...runLists].filter((other) => other !== shelf)) {
      for (const [old, moved] of await call('moveRuns', { from, to: shelf })) {
        if (loaded.value.has(old)) await load(moved);
        if (selected.value === old) selected.value = moved;
        guests.delete(old);
        lastMove.value = { from: old, to: moved };
        if (compared.value.includes(old)) await Promise.all([compare(old, false), compare(moved, true)]);
      }
    }
  }

  function leaveRunList(runList: string): void {
    const stays = (folder = ''): boolean => guests.has(folder) || !folder.startsWith(runList);
    runLists.delete(runList);
    compared.value = compared.value.filter(stays);
    if (!stays(selected.value)) selected.value = undefined;
  }

  /** Reads the list again, and the run that has `changed`. */
  async function refresh(changed?: string): Promise<void> {
    const { id, opened } = store;
    if (!opened) return;
    // After Save As the runs so far belong to the old file. Those of a project that had none move along.
    if (savedList && savedList !== opened.shelf) leaveRunList(savedList);
    savedList = opened.saved && opened.shelf;
    runLists.add(opened.shelf);
    if (changed) await load(changed);
    await gatherRuns(opened.shelf);
    const listed = (await Promise.all([...runLists].map((shelf) => call('listRuns', { shelf })))).flat();
    const others = await Promise.all(
      [...guests]
        .filter((folder) => !listed.some((card) => card.folder === folder))
        .map((folder) => call('readRunCard', { folder })),
    );
    if (id !== store.id) return;
    cards.value = [...listed, ...others].reverse();
    if (!selected.value && cards.value.length > 0) await select(cards.value[0].folder);
  }

  async function follow(folder: string): Promise<void> {
    await select(folder);
    chosenStep.value = undefined;
    await refresh();
    // After Save As, a run that was still waiting starts in the old file's list.
    if (selected.value === folder && !guests.has(folder) && !cards.value.some((card) => card.folder === folder))
      await include(folder);
  }

  function include(folder: string): Promise<void> {
    guests.add(folder);
    return follow(folder);
  }

  /** For a folder that has been deleted: a run's, or a study's with all its runs. */
  async function forget(deleted: string): Promise<void> {
    const stays = (folder: string): boolean => !isWithin(folder, deleted);
    for (const from of loaded.value.keys()) if (!stays(from)) lastMove.value = { from };
    guests = new Set([...guests].filter(stays));
    compared.value = compared.value.filter(stays);
    loaded.value = new Map([...loaded.value].filter(([folder]) => stays(folder)));
    if (selected.value && !stays(selected.value)) selected.value = undefined;
    await refresh();
  }

  /** As lists, legends and captions call a run. */
  function titleOf(folder: string): string {
    const { ofStudy, givenName } = cards.value.find((card) => card.folder === folder) ?? {};
    return `Run ${lastPart(folder)}${ofStudy ? ` of study ${ofStudy.name}` : ''}${givenName ? `: ${givenName}` : ''}`;
  }

  function publish(): void {
    timer = undefined;
    const next = new Map(loaded.value);
    news = news.filter(({ folder, row, hasFrame }) => {
      const known = next.get(folder);
      // A step that came before its run was read is kept for later, and one that was read with it is dropped.
      if (known && row[0] === known.history.rows.length) {
        next.set(folder, {
          ...known,
          history: { ...known.history, rows: [...known.history.rows, row] },
          frames: hasFrame ? [...known.frames, row[0]] : known.frames,
        });
      }
      return !known;
    });
    loaded.value = next;
    pulse.value++;
  }

  function touch(): void {
    timer ??= setTimeout(publish, REDRAW_MS);
  }

  /** The saved step of a run that stands for the one on show. */
  function frameOf({ frames }: Run): number | undefined {
    return frames.findLast((frame) => frame <= (chosenStep.value ?? Infinity));
  }

  function meshOf(folder: string, topology = 0): Promise<Mesh> {
    const key = `${topology} ${folder}`;
    const mesh = meshes.get(key) ?? call('readMesh', { folder, mesh: topology });
    meshes.delete(key);
    meshes.set(key, mesh);
    mesh.catch(() => meshes.delete(key));
    for (const old of [...meshes.keys()].slice(0, -MESHES_KEPT)) meshes.delete(old);
    return mesh;
  }

  watch(
    () => store.id,
    () => {
      [runLists, guests, news] = [new Set(), new Set(), []];
      [cards.value, loaded.value, selected.value, compared.value, chosenStep.value] = [
        [],
        new Map(),
        undefined,
        [],
        undefined,
      ];
      savedList = undefined;
      meshes.clear();
      void ui.attempt(refresh);
    },
    { immediate: true },
  );
  watch(
    () => ui.screen === 'results' && store.source,
    (source) => source && ui.attempt(async () => (fingerprint.value = await call('fingerprint', source))),
    { immediate: true },
  );

  return {
    ...{ cards, loaded, selected, compared, chosenStep, fingerprint, pulse, lastMove, run, step },
    ...{ select, compare, refresh, follow, include, forget, titleOf, touch, frameOf, meshOf },
    addStep: (folder: string, row: number[], hasFrame: boolean): void => void news.push({ folder, row, hasFrame }),
  };
});
