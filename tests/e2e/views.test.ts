import { afterEach, describe, expect, it } from 'vitest';
import { writeProject } from '../support/command';
import { ROOT } from '../support/folders';
import { box, damage, plate, stage } from '../support/models';
import { isColoured, openWorkbench, PROGRAMS } from './workbench';

let bench;
afterEach(() => bench?.close());

describe.skipIf(!PROGRAMS.electron)('the viewport', () => {
  it('clips, slices and thresholds a solid', async () => {
    const block = plate({
      ...{
        space: { type: 'solid' },
        geometry: { type: 'box', size: [60, 30, 30] },
        mesh: { type: 'structured', element: 'hex8', size: 5 },
      },
      materials: { body: damage(), weak: damage({ tensileStrength: 2.5 }) },
      regions: [
        { on: 'all', material: 'body' },
        { on: box([25, 0, 0], [30, 30, 30]), material: 'weak' },
      ],
      stages: [
        stage(
          [
            { on: 'xmin', x: 0, y: 0, z: 0 },
            { on: 'xmax', x: 0.06 },
          ],
          { type: 'displacement', steps: 12 },
        ),
      ],
    });
    bench = await openWorkbench('electron', { args: [ROOT, `--project=${writeProject(block)}`] });
    await bench.command('Run');
    await bench.sees('Runs', /completed/);
    await bench.field('Field').selectOption('damage');
    const drawn = () => bench.fractionOfPixels('Result view', isColoured);
    await expect.poll(drawn).toBeGreaterThan(0.1);
    const whole = await drawn();
    await bench.field('Cut').selectOption('clip');
    await bench.field('Axis of the cut').selectOption('across y');
    await expect.poll(drawn).toBeLessThan(0.8 * whole);
    await bench.inspect('clip');
    await bench.field('Cut').selectOption('slice');
    await expect.poll(drawn).toBeLessThan(0.5 * whole);
    const slice = await drawn();
    await bench.field('Threshold').fill('0.9');
    await expect.poll(drawn).toBeLessThan(0.4 * slice);
    expect(bench.errors).toEqual([]);
  });
});
