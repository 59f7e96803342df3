import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { writeProject } from '../support/command';
import { ROOT } from '../support/folders';
import { templateNamed } from '../support/resized-templates';
import { openWorkbench, PROGRAMS } from './workbench';

describe.skipIf(!PROGRAMS.electron)('the fields of a wedge-splitting block', () => {
  const file = writeProject(templateNamed('wedge-splitting'));
  const saved = () => JSON.parse(readFileSync(file, 'utf8'));
  const valueOf = (label) => bench.field(label).first().inputValue();
  let bench;
  beforeAll(async () => (bench = await openWorkbench('electron', { args: [ROOT, `--project=${file}`] })));
  afterAll(() => bench?.close());

  it('take a variable, and undo only themselves', async () => {
    await bench.type('Size x', '=side');
    await bench.sees('Problems', /Specimen › Size › x: There is no variable "side"/);
    await bench.choose(/^Variables/);
    await bench.button('Add a variable').click();
    await bench.type('Name of variable 4', 'side');
    await bench.type('side', '30 cm');
    await bench.choose(/^Specimen/);
    await bench.type('Size y', '=side');
    await bench.sees('Properties', /x = 300 mm[^]*y = 300 mm/);

    await bench.field('Notch depth').fill('77');
    await bench.page.keyboard.press('Control+z');
    await bench.page.keyboard.press('Control+z');
    expect([await valueOf('Notch depth'), await valueOf('Size y')]).toEqual(['100', '=side']);
  });

  it('hold up Run, Check and Save while an entry is refused, also from another panel', async () => {
    await bench.choose(/^concrete/);
    await bench.field('Young’s modulus').fill('25,000');
    for (const command of ['Run', 'Check', 'Save']) {
      await bench.choose(/^Mesh/);
      await bench.command(command);
      await expect.poll(() => valueOf('Young’s modulus')).toBe('25,000');
    }
    await bench.sees('Problems', /concrete › Young’s modulus: “25,000” was not accepted/);
    await bench.inspect('refused-entry');
    expect(saved()).toEqual(templateNamed('wedge-splitting'));
    await bench.field('Young’s modulus').press('Escape');
    await bench.command('Save');
    await expect.poll(() => saved().variables.side).toBe(300);
  });

  it('resize it so that it peaks as a block of 300 mm that is written in plain numbers', async () => {
    await bench.choose(/^Stage 1/);
    await bench.type('Below fraction of peak', '0.9');
    await bench.command('Run');
    await bench.sees('Runs', /completed/);
    // With its elastic zone left under the notch it would carry 15.3 kN.
    expect(Math.abs((await bench.peakLoad()) / 10300 - 1)).toBeLessThan(0.05);
  });
});
