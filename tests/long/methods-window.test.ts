import { afterEach, describe, expect, it } from 'vitest';
import { openWorkbench, PROGRAMS } from '../e2e/workbench';
import { writeProject } from '../support/command';
import { example } from '../support/examples';
import { ROOT } from '../support/folders';

let bench;
afterEach(() => bench?.close());

describe.skipIf(!PROGRAMS.electron)('methods in the workbench', () => {
  it('are recommended, refused with a reason, derived, and compared in a study', async () => {
    const methods = ['finite-elements', 'xfem', 'thick-level-set'].map((method) => ({ method }));
    const beam = example('compare-methods', { 'study.methods': methods, 'mesh.refinements.0.size': 2.5 });
    bench = await openWorkbench('electron', { args: [ROOT, `--project=${writeProject(beam)}`] });
    await bench.choose(/^Method/);
    const refused = bench.field('Method').locator('option[value="adaptive-multiscale"]');
    expect([await refused.isDisabled(), await refused.innerText()]).toEqual([
      true,
      expect.stringMatching(/aggregates/),
    ]);

    await bench.field('Question').selectOption('compression');
    await bench.button('Use it').click();
    await bench.sees('Properties', /Derived for this method[^]*ft = 2.9 MPa[^]*becomes facets/i);
    await bench.inspect('method-derived');
    await bench.page.keyboard.press('Control+z');
    await expect.poll(() => bench.field('Method').inputValue()).toBe('finite-elements');

    await bench.show('Study');
    await bench.button('Run the study').click();
    await bench.sees('Study results', /3 of 3 runs completed[^]*Crack paths[^]*median of 3 peaks/i, 300_000);
    await bench.inspect('method-study');
  });
});
