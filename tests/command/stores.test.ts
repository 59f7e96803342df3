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
import { classOf, withClass } from '../../src-renderer/model/material-edits';
import { useMethods } from '../../src-renderer/model/method-store';
import { useProject } from '../../src-renderer/model/project-store';
import { renameEntry } from '../../src-renderer/model/tree-actions';
import { useRuns } from '../../src-renderer/results/run-store';
import { ask, chooseFile } from '../../src-renderer/shell/dialogs';
import * as lifecycle from '../../src-renderer/shell/project-lifecycle';
import { useUi } from '../../src-renderer/shell/ui-store';
import { example } from '../support/examples';
import { scratchFolder } from '../support/folders';
import { damage, HELD_LEFT, plate, stage } from '../support/models';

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
  host = new Host({ startProcess: forkNode, send: ({ id, message }) => deliverJobMessage(id, message) });
  bridge.call = (method, request) => host.handle(method, request);
  openWindow();
});
afterEach(() => host.stopAll());

const drafts = async () => (await call('overview', {})).drafts;
const told = () => useUi().toasts.map(({ text }) => text);

async function run() {
  useJobs().enqueue();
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
  jobs.togglePause();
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
