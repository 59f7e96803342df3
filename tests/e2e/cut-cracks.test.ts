import { afterAll, expect, it } from 'vitest';
import { isColoured, openWorkbench, PROGRAMS } from './workbench';

let bench;
afterAll(() => bench?.close());

it.skipIf(!PROGRAMS.electron)('draws a crack that runs through the elements of a beam', async () => {
  bench = await openWorkbench('electron');
  await bench.button(/^Beam with an eccentric notch/).click();
  await bench.choose(/^concrete/);
  await bench.sees('Properties', /Traction law/);
  await bench.inspect('embedded-material');

  await bench.command('Run');
  await bench.sees('Runs', /completed/);
  const peak = await bench.peakLoad();
  // The band measured by García-Álvarez et al.
  expect(peak).toBeGreaterThan(4890);
  expect(peak).toBeLessThan(5410);
  await expect.poll(() => bench.fractionOfPixels('Result view', isColoured)).toBeGreaterThan(0.002);
  await bench.inspect('embedded-cracked');
});
