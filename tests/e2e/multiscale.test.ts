import { afterAll, expect, it } from 'vitest';
import { PALETTES } from '../../src-renderer/viewport/scene';
import { writeProject } from '../support/command';
import { ROOT } from '../support/folders';
import { crackingBeam } from '../support/multiscale';
import { isColour, isColoured, openWorkbench, PROGRAMS } from './workbench';

let bench;
afterAll(() => bench?.close());

it.skipIf(!PROGRAMS.electron)('plays back patches as they grow, and shows their zones', async () => {
  bench = await openWorkbench('electron', { args: [ROOT, `--project=${writeProject(crackingBeam())}`] });
  await bench.choose(/^Method/);
  await bench.sees('Properties', /Border zone/);
  await bench.inspect('multiscale-method');
  await bench.command('Run');
  await bench.sees('Runs', /completed/);
  const grains = () => bench.fractionOfPixels('Result view', isColour(PALETTES.light.grain));
  await expect.poll(grains).toBeGreaterThan(0.003);
  await bench.inspect('multiscale-cracks');
  await bench.page.getByRole('slider', { name: 'Step' }).fill('0');
  await expect.poll(grains).toBeLessThan(0.0005);
  await bench.page.getByRole('slider', { name: 'Step' }).fill('16');
  await bench.field('Field').selectOption('zone');
  await expect.poll(() => bench.fractionOfPixels('Result view', isColoured)).toBeGreaterThan(0.1);
  await bench.inspect('multiscale-zones');
});
