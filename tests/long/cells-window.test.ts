import { copyFileSync, existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, expect, it } from 'vitest';
import { isColoured, openWorkbench, PROGRAMS } from '../e2e/workbench';
import { writeProject } from '../support/command';
import { example, EXAMPLES } from '../support/examples';
import { ROOT } from '../support/folders';

let bench;
afterEach(() => bench?.close());

const showEdges = () => bench.field('Mesh edges').check();
const cut = (kind) => () => bench.field('Cut').selectOption(kind);
const [panelStage] = example('polytopal-l-panel').stages;

it.skipIf(!PROGRAMS.electron).each([
  ['crystal-iron', { method: { type: 'crystal-lattice', cellsAcross: 12 } }, 'stress', cut('clip')],
  ['twenty-voids', { method: { type: 'voronoi-cells', faces: 'linear', degree: 6 } }, 'stress', cut('clip')],
  ['lattice-centre-crack', { method: { type: 'lattice-spring', cellSize: 0.5 } }, 'springForce', showEdges],
  [
    'polytopal-l-panel',
    {
      method: { type: 'polygons', adaptivity: { size: 10 } },
      stages: [{ ...panelStage, control: { type: 'displacement', steps: 16 } }],
    },
    'damage',
    showEdges,
  ],
  ['voronoi-cell-void', {}, 'stress', cut('slice')],
])('runs and draws %s', async (name, changes, field, lookInside) => {
  const file = writeProject(example(name, changes));
  const list = join(EXAMPLES, `${name}.csv`);
  if (existsSync(list)) copyFileSync(list, join(dirname(file), `${name}.csv`));
  bench = await openWorkbench('electron', { args: [ROOT, `--project=${file}`] });
  await bench.command('Run');
  await bench.sees('Runs', /completed/, 300_000);
  await bench.field('Field').selectOption(field);
  const drawn = () => bench.fractionOfPixels('Result view', isColoured);
  await expect.poll(drawn).toBeGreaterThan(0.05);
  const whole = await drawn();
  await lookInside();
  await expect.poll(drawn).toBeLessThan(0.99 * whole);
  expect(await drawn()).toBeGreaterThan(0.01);
  await bench.inspect(name);
});
