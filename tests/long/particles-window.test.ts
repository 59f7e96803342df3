import { afterEach, describe, expect, it } from 'vitest';
import { isColoured, openWorkbench, PROGRAMS } from '../e2e/workbench';
import { writeProject } from '../support/command';
import { ROOT } from '../support/folders';
import { damage, plate, stage } from '../support/models';

let bench;
afterEach(() => bench?.close());

describe.skipIf(!PROGRAMS.electron)('particles in the workbench', () => {
  it('are one choice of method away, and are shown as particles, cells and filtered facets', async () => {
    const prism = plate({
      space: { type: 'plane-stress', thickness: 42 },
      geometry: { type: 'rectangle', size: [60, 42] },
      materials: { body: damage() },
      stages: [
        stage([
          { on: 'xmin', x: 0, y: 0 },
          { on: 'xmax', x: 0.05 },
        ]),
      ],
      output: { every: 10 },
    });
    bench = await openWorkbench('electron', { args: [ROOT, `--project=${writeProject(prism)}`] });
    await bench.choose(/^Method/);
    await bench.field('Method').selectOption('ldpm');
    await bench.command('Mesh');
    await bench.sees('Properties', /tet4/);
    await bench.choose(/^Method/);
    await bench.inspect('ldpm-method');
    await bench.choose(/^Stage 1/);
    await bench.type('Duration', '3 ms');
    await bench.inspect('ldpm-stage');
    await bench.command('Run');
    await bench.sees('Runs', /completed/);

    const drawn = () => bench.fractionOfPixels('Result view', isColoured);
    await expect.poll(drawn).toBeGreaterThan(0.03);
    const facets = await drawn();
    await bench.inspect('ldpm-facets');
    await bench.field('Threshold').fill('0.95');
    await expect.poll(drawn).toBeLessThan(0.7 * facets);
    await bench.field('Threshold').fill('0');
    await bench.field('Draw as').selectOption('cells');
    await expect.poll(drawn).toBeLessThan(0.7 * facets);
    await bench.inspect('ldpm-cells');
    await bench.field('Field').selectOption('displacement');
    await expect.poll(drawn).toBeGreaterThan(1.5 * facets);
    const cells = await drawn();
    await bench.field('Draw as').selectOption('particles');
    await expect.poll(drawn).toBeLessThan(0.9 * cells);
    await bench.inspect('ldpm-particles');
  });
});
