import { afterAll, expect, it } from 'vitest';
import { isColoured, openWorkbench, PROGRAMS } from '../e2e/workbench';

let bench;
afterAll(() => bench?.close());

it.skipIf(!PROGRAMS.electron)('draws a crack, and plots its slip by two methods', async () => {
  bench = await openWorkbench('electron');
  const { page } = bench;
  const drag = async (from, to) => {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(...to, { steps: 4 });
    await page.mouse.up();
  };
  await bench.button(/^Block with a sliding crack/).click();
  await bench.choose(/^Method/);
  await page.locator('rect.vertex').first().click({ button: 'right' });
  await expect.poll(() => page.locator('polyline.crack').count()).toBe(0);

  const { x, y, width, height } = await page.getByRole('group', { name: 'Model view', exact: true }).boundingBox();
  const at = (right, up) => [x + width / 2 + right * height, y + height / 2 - up * height];
  await bench.button('Draw a crack').click();
  await drag(at(-0.25, -0.2), at(0.06, 0.08));
  const middle = await page.locator('circle.midpoint').boundingBox();
  await drag([middle.x + 4, middle.y + 4], [middle.x + 4, middle.y + 12]);
  await expect.poll(() => page.locator('rect.vertex').count()).toBe(3);
  await bench.inspect('xfem-drawn');

  await bench.command('Run');
  await bench.sees('Runs', /completed/);
  await page.getByText(/^KI .*KII .*MPa√mm$/).waitFor();
  await expect.poll(() => bench.fractionOfPixels('Result view', isColoured)).toBeGreaterThan(0.0005);
  await bench.button('Along cracks').click();
  await bench.field('Quantity along the cracks').selectOption('Pressure');
  await page.getByRole('img', { name: /^Pressure.*against Distance along the crack/ }).waitFor();
  await bench.inspect('xfem-pressure');

  await bench.show('Model');
  await bench.field('Method').selectOption({ label: 'Assumed enhanced strain' });
  expect(await page.locator('polyline.crack').count()).toBe(1);
  await bench.command('Run');
  await bench.sees('Runs', /completed[^]*completed/);
  await bench.region('Runs').getByRole('checkbox', { disabled: false }).check();
  await bench.field('Quantity along the cracks').selectOption('Slip');
  await bench.sees('Charts', /Run \d+[^]*Run \d+/);
  await bench.inspect('xfem-compared');
});
