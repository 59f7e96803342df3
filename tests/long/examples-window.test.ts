/** Every example, tried as a new user would. A run is stopped as soon as it has shown a step, since some take an hour. */
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it } from 'vitest';
import { readRun } from '../../src-solver/results/run-reader';
import { exampleNames } from '../../src-solver/runtime/installation';
import { isColoured, openWorkbench, PROGRAMS } from '../e2e/workbench';
import { example, EXAMPLES } from '../support/examples';
import { scratchFolder } from '../support/folders';

const PATIENCE = 600_000;
let bench;
afterEach(() => bench?.close());

/** Stops the run once it is past `step`, and returns it as it ended. */
async function stopAfter(step) {
  const card = bench.region('Runs').getByRole('button', { name: /^Run \d/ });
  await card.waitFor({ timeout: PATIENCE });
  const folder = await card.getAttribute('title');
  const isOver = async () => (await bench.region('Queue').count()) === 0;
  const isPast = async () => readRun(folder).history.rows.length > step + 1 || (await isOver());
  await expect.poll(isPast, { timeout: PATIENCE, interval: 100 }).toBe(true);
  await bench.page.keyboard.press('Control+.');
  await expect.poll(isOver, { timeout: PATIENCE }).toBe(true);
  const run = readRun(folder);
  expect(run.summary.status === 'completed' ? 'stopped on request' : run.summary.reason).toBe('stopped on request');
  return run;
}

it.skipIf(!PROGRAMS.electron).each(exampleNames())(
  '%s opens, runs, stops, resumes, shows and exports',
  async (name) => {
    expect(existsSync(join(EXAMPLES, `${name}.png`))).toBe(true);
    bench = await openWorkbench('electron');
    await bench.page.getByText(example(name).title, { exact: true }).last().click();
    await bench.choose(/^Method/);
    await bench.command('Run');
    const first = await stopAfter(0);
    if (first.summary.status !== 'completed') {
      await bench.button('Resume').click();
      await bench.button('Resume').waitFor({ state: 'hidden' });
      expect((await stopAfter(first.summary.steps)).summary.steps).toBeGreaterThanOrEqual(first.summary.steps);
    }

    await bench.field('Field').selectOption('displacement', { timeout: PATIENCE });
    await expect
      .poll(() => bench.fractionOfPixels('Result view', isColoured), { timeout: 120_000 })
      .toBeGreaterThan(0.002);
    await bench.page.screenshot({ path: join('test-results', `example-${name}.png`) });
    const file = join(scratchFolder(), 'step.vtu');
    await bench.withFile(file, async () => {
      await bench.app.evaluate(({ Menu }) => Menu.getApplicationMenu().getMenuItemById('exportResults').click());
      await bench.button('This step (.vtu)').click();
    });
    await bench.page.getByText(`Wrote ${file}.`).waitFor({ timeout: PATIENCE });
    expect(statSync(file).size).toBeGreaterThan(500);
    expect(bench.errors).toEqual([]);
  },
);
