import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it } from 'vitest';
import { openWorkbench, PROGRAMS } from '../e2e/workbench';
import { example } from '../support/examples';
import { scratchFolder } from '../support/folders';

let bench;
afterEach(() => bench?.close());

it.skipIf(!PROGRAMS.electron)('the form takes more turning points than a point has coordinates', async () => {
  bench = await openWorkbench('electron');
  await bench.page.getByText(example('augmented-element').title, { exact: true }).last().click();
  await bench.choose(/^Stage 1/);
  await bench.type('Turning points', '0.2, 0, 0.4, 0, 0.6, 0');
  await bench.inspect('turning-points');
  const file = join(scratchFolder(), 'kept.fissura');
  await bench.withFile(file, () => bench.command('Save'));
  await expect.poll(() => existsSync(file)).toBe(true);
  expect(JSON.parse(readFileSync(file, 'utf8')).stages[0].control.turns).toEqual([0.2, 0, 0.4, 0, 0.6, 0]);
  expect(bench.errors).toEqual([]);
});
