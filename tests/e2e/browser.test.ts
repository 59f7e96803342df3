/** What the browser form does in its own way: the server's calls and events, its file dialog, and downloads. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { writeProject } from '../support/command';
import { plate } from '../support/models';
import { openWorkbench, PROGRAMS } from './workbench';

let bench;
afterAll(() => bench?.close());

it.skipIf(!PROGRAMS.browser)('opens, runs, downloads and saves a project in a browser', async () => {
  const file = writeProject(plate());
  bench = await openWorkbench('browser');
  await bench.button(/^Three-point bending/).waitFor();
  await bench.withFile(file, () => bench.page.keyboard.press('Control+o'));
  await bench.choose(/^body/);
  await bench.type('Young’s modulus', '20 GPa');
  await bench.command('Save');
  await expect.poll(() => JSON.parse(readFileSync(file, 'utf8')).materials.body.youngsModulus).toBe(20000);

  await bench.command('Run');
  await bench.sees('Runs', /completed/);
  // E A ε = 20000 × 4 × 1e-4.
  expect(Number((await bench.sees('Figures', /Largest load\s+([\d.]+) N/))[1])).toBe(8);
  expect((await bench.download(() => bench.button('CSV').click())).toString()).toMatch(/^Run 001,/m);
  expect(existsSync(join(file, '..', 'model.runs', '001', 'summary.json'))).toBe(true);
  await bench.inspect('short-run');
});
