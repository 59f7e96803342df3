import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, it } from 'vitest';
import { listRunFolders } from '../../src-solver/results/run-list';
import { summaryIn, writeProject } from '../support/command';
import { crackingPlate } from '../support/cracking-plate';
import { ROOT } from '../support/folders';
import { openWorkbench, PROGRAMS } from './workbench';

let bench;
afterEach(() => bench?.close());

const processes = () => bench.app.evaluate(({ app }) => app.getAppMetrics().map(({ pid, name }) => ({ pid, name })));

function isAlive(pid) {
  try {
    return readdirSync(`/proc/${pid}/fd`).length > 0;
  } catch {
    return false;
  }
}

/** One that no machine could finish while the test lasts. */
async function startRun() {
  const file = writeProject({ ...crackingPlate(0.4, 1e6), output: { every: 1e6 } });
  bench = await openWorkbench('electron', { args: [ROOT, `--project=${file}`] });
  await bench.command('Run');
  await bench.sees('Queue', /Step \d\d/);
  return () => summaryIn(listRunFolders(join(file, '..', 'model.runs'))[0]);
}

describe.skipIf(!PROGRAMS.electron || process.platform !== 'linux')('the desktop application', () => {
  it('outlives its solver, and offers an unsaved edit back after its own crash', async () => {
    const summary = await startRun();
    process.kill((await processes()).find(({ name }) => name === 'Fissura solver').pid, 'SIGKILL');
    await bench.sees('Runs', /failed[^]*solver process ended unexpectedly/);
    expect(summary().status).toBe('failed');
    await bench.button('Resume').click();
    await bench.sees('Queue', /Step \d\d/);

    await bench.show('Model');
    await bench.type('Thickness', '7');
    await expect
      .poll(() => readdirSync(join(bench.home, 'drafts')).filter((name) => name.endsWith('.json')))
      .toHaveLength(1);
    const all = await processes();
    bench.app.process().kill('SIGKILL');
    await expect.poll(() => all.filter(({ pid }) => isAlive(pid))).toEqual([]);

    bench = await openWorkbench('electron', { home: bench.home });
    await bench.button('Recover').click();
    await expect.poll(() => bench.field('Thickness').inputValue()).toBe('7');
  });

  it('asks before closing on a run, stops it in order, and leaves no process', async () => {
    const summary = await startRun();
    const all = await processes();
    const exited = once(bench.app.process(), 'exit');
    await bench.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
    await bench.button('Stop it').click();
    await exited;
    await expect.poll(() => all.filter(({ pid }) => isAlive(pid))).toEqual([]);
    expect(summary()).toMatchObject({ status: 'stopped', reason: 'stopped on request' });
  });
});
