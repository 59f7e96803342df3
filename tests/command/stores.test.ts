/** The workbench's stores without a window, on a real host. The dialogs are answered by the test. */
import { createPinia, disposePinia, setActivePinia } from 'pinia';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { Host } from '../../src-main/host/host';
import { forkNode } from '../../src-main/jobs/local-runner';
import { call } from '../../src-renderer/host';
import { deliverJobMessage } from '../../src-renderer/jobs/job-channel';
import { useJobs } from '../../src-renderer/jobs/job-store';
import { showJob } from '../../src-renderer/jobs/show-job';
import { classOf, withClass } from '../../src-renderer/model/material-edits';
import { useMethods } from '../../src-renderer/model/method-store';
import { usePreview } from '../../src-renderer/model/preview-store';
import { useProject } from '../../src-renderer/model/project-store';
import { renameEntry } from '../../src-renderer/model/tree-actions';
import { useDisplay } from '../../src-renderer/results/display-store';
import { deleteResults, nameResults } from '../../src-renderer/results/result-actions';
import { useRuns } from '../../src-renderer/results/run-store';
import { ask, chooseFile } from '../../src-renderer/shell/dialogs';
import * as lifecycle from '../../src-renderer/shell/project-lifecycle';
import { useUi } from '../../src-renderer/shell/ui-store';
import { useStudies } from '../../src-renderer/studies/study-store';
import { lockFolder } from '../../src-solver/results/run-lock';
import { example } from '../support/examples';
import { scratchFolder } from '../support/folders';
import { damage, HELD_LEFT, plate, stage } from '../support/models';
import { bar, FT, readStudyTable, testCurve } from '../support/studies';

const bridge = vi.hoisted(() => {
  globalThis.window = { fissura: {} };
  return globalThis.window.fissura;
});
vi.mock('../../src-renderer/shell/dialogs', () => ({ ask: vi.fn(), chooseFile: vi.fn() }));
vi.mock('../../src-renderer/files/import-file', () => ({}));

let folder, host, pinia;

/** As after a reload of the page. */
function openWindow() {
  if (pinia) disposePinia(pinia);
  setActivePinia((pinia = createPinia()));
}

beforeEach(() => {
  folder = scratchFolder();
  vi.resetAllMocks();
  vi.stubEnv('FISSURA_HOME', join(folder, 'home'));
  vi.stubGlobal('localStorage', { getItem: () => 'light' });
  vi.stubGlobal('document', { documentElement: { dataset: {} } });
  host = new Host({
    startProcess: forkNode,
    send: (event) =>
      event.type === 'queue' ? useJobs(pinia).receive(event) : deliverJobMessage(event.id, event.message),
  });
  bridge.call = (method, request) => host.handle(method, request);
  openWindow();
});
afterEach(() => host.stopAll());

const drafts = async () => (await call('overview', {})).drafts;
const told = () => useUi().toasts.map(({ text }) => text);

async function run() {
  await useJobs().enqueue();
  await expect.poll(() => useJobs().runs).toEqual([]);
}

function saveAs(name) {
  chooseFile.mockResolvedValueOnce(join(folder, name));
  return lifecycle.saveProject(true);
}

describe('the project', () => {
  it('is undone and redone edit by edit, and a drag as one', async () => {
    await lifecycle.createProject(plate());
    const store = useProject();
    store.edit(['seed'], 2);
    store.edit(['geometry', 'size', 1], 5);
    store.edit(['geometry', 'size', 1], 6, true);
    store.undo();
    expect(store.document).toEqual(plate({ seed: 2 }));
    store.undo();
    expect([store.isDirty, store.canUndo]).toEqual([false, false]);
    store.redo();
    store.edit(['seed'], 3);
    expect([store.isDirty, store.canRedo]).toEqual([true, false]);
  });

  it('is still drawn while a field is wrong, and is not run', async () => {
    await lifecycle.createProject(plate());
    const store = useProject();
    const drawn = store.drawable;
    store.edit(['materials', 'body', 'youngsModulus'], -1);
    useJobs().enqueue();
    expect([store.drawable, useJobs().runs]).toEqual([drawn, []]);
    expect(store.selected).toEqual(['materials', 'body', 'youngsModulus']);
  });

  it('has the strength class of its values after an undo', async () => {
    await lifecycle.createProject(plate({ materials: { body: withClass(damage(), 'C30/37', 'N-mm') } }));
    const store = useProject();
    store.edit(['materials', 'body'], withClass(store.document.materials.body, 'C60/75', 'N-mm'));
    expect(classOf(store.document.materials.body, 'N-mm')).toBe('C60/75');
    store.undo();
    expect(classOf(store.document.materials.body, 'N-mm')).toBe('C30/37');
  });

  it('refuses a name that is taken, and says so', async () => {
    await lifecycle.createProject(plate());
    expect(renameEntry('monitors', 'end', ' load ')).toBe(false);
    expect([useProject().isDirty, told()]).toEqual([false, ['The name “load” is taken. Choose another.']]);
  });

  it('gets its grains back with its method, and says so', async () => {
    await lifecycle.createProject(example('concrete-beam'));
    useMethods().choose('ldpm');
    expect(useProject().document.aggregates).toBeUndefined();
    useMethods().choose('finite-elements');
    expect(useProject().document).toEqual(example('concrete-beam'));
    expect(useMethods().notes.join()).toMatch(/Aggregates/);
  });
});

it('runs follow a first save, stay with their file at Save As, and are not adopted by another project', async () => {
  await lifecycle.createProject(plate());
  await run();
  await saveAs('first.fissura');
  const runs = useRuns();
  expect(runs.cards.map((card) => card.folder)).toEqual([join(folder, 'first.runs', '001')]);

  const isChanged = async () => (await call('fingerprint', useProject().source)) !== runs.cards[0].fingerprint;
  useProject().edit(['description'], 'Cast on Monday.');
  expect(await isChanged()).toBe(false);
  useProject().edit(['geometry', 'size', 1], 5);
  expect(await isChanged()).toBe(true);
  await lifecycle.saveProject();
  expect(runs.cards).toHaveLength(1);

  await saveAs('second.fissura');
  expect([runs.cards, runs.run]).toEqual([[], undefined]);
  await saveAs('first.fissura');
  expect(runs.cards).toEqual([]);
  expect(existsSync(join(folder, 'first.runs.replaced', '001', 'summary.json'))).toBe(true);
  expect(told().at(-1)).toContain('first.runs.replaced');
});

it('a run goes on if the save dialog is cancelled, and else is stopped and moves to the file', async () => {
  const stages = [stage([...HELD_LEFT, { on: 'xmax', x: 0.001 }], { type: 'displacement', steps: 100000 })];
  await lifecycle.createProject(plate({ stages }));
  const jobs = useJobs();
  jobs.enqueue();
  await expect.poll(() => jobs.current.folder, { interval: 5 }).toBeDefined();
  await jobs.togglePause(jobs.current);
  ask.mockImplementation(async (_title, _text, [first]) => first);
  expect(await lifecycle.mayLeave()).toBe(false);
  expect(jobs.current.state).toBe('paused');

  chooseFile.mockResolvedValueOnce(join(folder, 'kept.fissura'));
  expect(await lifecycle.mayLeave()).toBe(true);
  expect([jobs.runs, readdirSync(join(folder, 'kept.runs'))]).toEqual([[], ['001']]);
});

it('the run of an unedited project is found after a reload, and is discarded only on a yes', async () => {
  lifecycle.keepDrafts();
  await lifecycle.createProject(plate());
  await run();
  await expect.poll(drafts).toHaveLength(1);

  openWindow();
  const [draft] = await drafts();
  await lifecycle.discardDraft(draft);
  expect(await drafts()).toHaveLength(1);
  await lifecycle.recoverDraft(draft);
  const runs = useRuns();
  await expect.poll(() => runs.run?.summary.status).toBe('completed');
  ask.mockResolvedValueOnce('Discard it');
  await lifecycle.discardDraft(draft);
  expect(await drafts()).toEqual([]);
});

describe('the queue', () => {
  const stages = [stage([...HELD_LEFT, { on: 'xmax', x: 0.001 }], { type: 'displacement', steps: 100000 })];
  const endless = () => plate({ title: 'Long', stages, study: { type: 'ensemble', seeds: 1 } });
  const states = () => useJobs().all.map(({ kind, state }) => `${kind} ${state}`);

  async function startPaused() {
    await lifecycle.createProject(endless());
    await saveAs('first.fissura');
    const jobs = useJobs();
    await Promise.all([jobs.enqueue(), jobs.enqueue()]);
    await expect.poll(() => jobs.current.folder, { interval: 5 }).toBeDefined();
    await jobs.togglePause(jobs.current);
    return jobs.current.folder;
  }

  it('takes a double click for one, and makes a study wait for a run', async () => {
    const first = await startPaused();
    const [jobs, studies] = [useJobs(), useStudies()];
    await Promise.all([studies.start(), studies.start()]);
    expect(states()).toEqual(['run paused', 'study waiting']);
    expect([studies.cards.length, studies.study.isWaiting]).toEqual([1, true]);

    await jobs.stop(jobs.current);
    await expect.poll(states).toEqual(['study running']);
    await Promise.all([jobs.resume(first), jobs.resume(first)]);
    expect(states()).toEqual(['study running', 'run waiting']);
    await jobs.stopAll();
    expect(states()).toEqual([]);
  });

  it('outlasts Save As and a reload, and leads back to its run', async () => {
    const first = await startPaused();
    await useStudies().start();
    await saveAs('second.fissura');
    expect([states(), useStudies().study.isGoing]).toEqual([['run paused', 'study waiting'], true]);

    openWindow();
    await expect.poll(states).toEqual(['run paused', 'study waiting']);
    await showJob(useJobs().current);
    expect([useRuns().run.folder, useProject().title]).toEqual([first, 'Long']);
    expect(states()).toEqual(['run paused', 'study waiting']);
    expect(ask).not.toHaveBeenCalled();
  });

  it('goes on reading a study after a read has failed', async () => {
    await startPaused();
    const studies = useStudies();
    await studies.start();
    let reads = 0;
    bridge.call = async (method, request) =>
      method === 'readStudy' && reads++ === 0 ? { error: 'The drive is away.' } : host.handle(method, request);
    await expect.poll(() => reads).toBeGreaterThan(1);
    expect(told()).toContain('The drive is away.');
  });

  it('keeps a refusal off a model that has been edited since, and on the screen', async () => {
    const brittle = damage({ softening: { type: 'linear', fractureEnergy: 1e-6 } });
    await lifecycle.createProject(plate({ title: 'Brittle', materials: { body: brittle } }));
    const [jobs, ui] = [useJobs(), useUi()];
    await jobs.enqueue();
    useProject().edit(['materials', 'body', 'softening', 'fractureEnergy'], 0.1);
    await expect.poll(() => jobs.runs).toEqual([]);
    for (const notice of 'abcde') ui.tell(notice);
    expect(told()).toEqual([expect.stringMatching(/“Brittle” was refused.*wider than/), 'c', 'd', 'e']);
    expect([ui.screen, usePreview().problems.filter(({ level }) => level === 'error')]).toEqual(['results', []]);
  });

  it('still serves the released routes of a study', async () => {
    const source = { document: plate({ study: { type: 'ensemble', seeds: 1 } }), folder };
    const study = { folder: await call('createStudy', { source, shelf: join(folder, 'a.runs') }) };
    await call('advanceStudy', { ...study, venue: {} });
    expect([(await call('readStudy', study)).isGoing, await call('hasLocalStudyRuns', {})]).toEqual([true, true]);
    await expect.poll(() => call('readStudy', study)).toMatchObject({ isGoing: false, status: 'completed' });
  });
});

it('runs keep their names and the second view through a first save, and are deleted only on a yes', async () => {
  await lifecycle.createProject(plate());
  const [runs, displays] = [useRuns(), useDisplay()];
  await run();
  await run();
  await nameResults({ kind: 'run', folder: runs.cards[0].folder }, ' Fine  mesh ');
  displays.toggleSecondView();
  await displays.showRun(runs.cards[1].folder);
  await saveAs('kept.fissura');
  const [first, second] = ['001', '002'].map((name) => join(folder, 'kept.runs', name));
  expect([displays.runOf(1).folder, runs.titleOf(second)]).toEqual([first, 'Run 002: Fine mesh']);

  await deleteResults({ kind: 'run', folder: second });
  expect(runs.cards).toHaveLength(2);
  ask.mockResolvedValueOnce('Delete it');
  await deleteResults({ kind: 'run', folder: second });
  expect([runs.cards.length, runs.selected, readdirSync(second)]).toEqual([1, first, []]);

  const release = lockFolder(first);
  await expect(call('deleteResults', { folder: first })).rejects.toThrow(/is running/);
  release();
  await expect(call('deleteResults', { folder })).rejects.toThrow(/not the folder of a run/);
  expect(existsSync(join(first, 'run.json'))).toBe(true);
});

it('the run of a study has its figures, says which it is, and is deleted only with the study', async () => {
  // The law's own curve with loads 25% higher: the run misses it by a fifth of its load at each point.
  const comparisons = { test: testCurve([0, 0.001, 0.2 / 3], [0, 15, 0], 'end') };
  const study = { type: 'sweep', parameters: [{ key: FT, values: [3] }] };
  await lifecycle.createProject(bar({ comparisons, study }));
  await saveAs('bar.fissura');
  const [studies, runs] = [useStudies(), useRuns()];
  await studies.start();
  await expect.poll(() => studies.study.status).toBe('completed');
  const [{ figures, folder: own }] = studies.study.runs;
  expect(figures.peak).toBeCloseTo(12, 3);
  expect(figures.strength).toBeCloseTo(3, 3);
  expect(figures.fractureEnergy).toBeCloseTo(0.1, 2);
  expect(figures.misfit).toBeCloseTo(0.2 / Math.sqrt(3), 2);
  const [row] = readStudyTable(studies.selected);
  expect(Object.keys(row).slice(-7)).toEqual(['seconds', 'reason', 'verdict', ...Object.keys(figures)]);
  for (const [name, value] of Object.entries(figures)) expect(Number(row[name])).toBeCloseTo(value, 6);

  const listed = { kind: 'study', folder: studies.selected };
  await nameResults(listed, 'Strengths');
  await runs.include(own);
  expect(runs.cards[0].ofStudy).toEqual({ name: 'Strengths', model: 'tensileStrength 3, seed 1' });
  await expect(call('deleteResults', { folder: own })).rejects.toThrow(/part of a study/);
  ask.mockResolvedValueOnce('Delete it');
  await deleteResults(listed);
  expect([studies.cards, studies.study, runs.cards, runs.run]).toEqual([[], undefined, [], undefined]);
});
