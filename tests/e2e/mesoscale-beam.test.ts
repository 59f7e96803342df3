import { afterAll, expect, it } from 'vitest';
import { PALETTES } from '../../src-renderer/viewport/scene';
import { isColour, isColoured, openWorkbench, PROGRAMS } from './workbench';

let bench;
afterAll(() => bench?.close());

it.skipIf(!PROGRAMS.electron)('cracks the mesoscale beam in an Electron window', async () => {
  bench = await openWorkbench('electron');
  const { page, app } = bench;
  await bench.button(/^Mesoscale beam/).click();
  const grains = () => bench.fractionOfPixels('Model view', isColour(PALETTES.light.grain));
  await expect.poll(() => bench.fractionOfPixels('Model view', isColour(PALETTES.light.body))).toBeGreaterThan(0.1);
  expect(await grains()).toBeLessThan(0.001);

  await bench.command('Place aggregates');
  const [, count, fraction] = await bench.sees('Properties', /(\d+) grains, ([\d.]+)%/);
  expect(Number(count)).toBeGreaterThan(40);
  // 70% aggregate, of which a Fuller curve has half above a quarter of the largest grain.
  expect(Math.abs(fraction - 35)).toBeLessThan(8);
  await expect.poll(grains).toBeGreaterThan(0.008);
  await bench.inspect('beam-aggregates');

  await bench.command('Mesh');
  expect(Number((await bench.sees('Properties', /Sharpest corner\s+([\d.]+)/))[1])).toBeGreaterThanOrEqual(25);
  await bench.inspect('beam-mesh');

  await bench.runAndPause();
  const solvers = await app.evaluate(({ app }) => app.getAppMetrics().filter(({ name }) => name === 'Fissura solver'));
  expect(solvers.map(({ type }) => type)).toEqual(['Utility']);
  const curveLength = async () =>
    (await page.locator('[data-series="Run 001"] path').getAttribute('d')).split('L').length;
  await expect.poll(curveLength).toBeGreaterThanOrEqual(10);
  const early = await curveLength();
  await bench.inspect('beam-running');

  await bench.button('Continue').click();
  await bench.sees('Runs', /completed/);
  await expect.poll(curveLength).toBeGreaterThan(early);
  const peak = await bench.peakLoad();
  // The band measured by Grégoire et al.
  expect(peak).toBeGreaterThan(930);
  expect(peak).toBeLessThan(1110);
  await expect.poll(() => bench.fractionOfPixels('Result view', isColoured)).toBeGreaterThan(0.008);
  await bench.inspect('beam-cracked');
});
