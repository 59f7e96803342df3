import { afterAll, expect, it } from 'vitest';
import { MAIN_FORM, openWorkbench, PROGRAMS } from './workbench';

let bench;
afterAll(() => bench?.close());

it.skipIf(!PROGRAMS[MAIN_FORM])(
  'a beam with grains follows its strength class, under any name of its load',
  async () => {
    bench = await openWorkbench(MAIN_FORM);
    await bench.field('Search').fill('notched THREE');
    await bench.region('Standard tests').waitFor();
    expect(await bench.region('Flow').count()).toBe(0);
    await bench.button(/^Three-point bending/).click();
    await bench.type('Depth', '50');
    await bench.type('Notch depth', '25');
    await bench.choose(/^Aggregates/);
    await bench.button('Add aggregates').click();
    await bench.choose(/^Stage 1/);
    await bench.type('Steps', '30');

    async function peakOfRun(number) {
      await bench.command('Run');
      await bench.sees('Runs', new RegExp(`Run 00${number}\\s+(completed|sound|doubtful)`));
      const peak = await bench.peakLoad();
      await bench.show('Model');
      return peak;
    }
    const weak = await peakOfRun(1);

    await bench.choose(/^concrete/);
    await bench.field('Strength class').selectOption('C90/105');
    await bench.command('Undo');
    await expect.poll(() => bench.field('Strength class').inputValue()).toBe('C30/37');
    await bench.field('Strength class').selectOption('C60/75');
    await bench.sees('Properties', /ft = 4.35 MPa[^]*concrete mortar/);
    await bench.inspect('concrete');
    await bench.choose(/^load\s*Force/);
    await bench.type('Name', 'force');
    const strong = await peakOfRun(2);

    // The peak lies between the limits of fracture mechanics, √(E Gf), and of strength, ft. A beam this small is nearer the second.
    const [byToughness, byStrength] = [Math.sqrt((40700 * 0.156) / (33600 * 0.141)), 4.35 / 2.9];
    expect(strong / weak).toBeGreaterThan(Math.sqrt(byToughness * byStrength));
    expect(strong / weak).toBeLessThan(byStrength);
  },
);
