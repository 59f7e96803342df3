import { describe, expect, it } from 'vitest';
import { writeProject } from '../support/command';
import { ROOT } from '../support/folders';
import { bar, FT, GF } from '../support/studies';
import { openWorkbench, PROGRAMS } from './workbench';

describe.skipIf(!PROGRAMS.electron)('runs and studies in the window', () => {
  it('are set up by labels, queued once, told apart, and found again after a reload', async () => {
    const file = writeProject(
      bar({ title: 'Bar', study: { type: 'sweep', parameters: [{ key: GF, values: [0.1] }] } }),
    );
    const bench = await openWorkbench('electron', { args: [ROOT, `--project=${file}`] });
    const { page } = bench;
    try {
      await bench.show('Study');
      const option = bench.field('Parameter').locator('option', { hasText: 'body › Tensile strength' });
      await bench.field('Parameter').selectOption(await option.getAttribute('value'));
      await bench.type('Values', '2,5,3');
      await bench.sees('Set-up', /could be a decimal comma/);
      await bench.type('Values', '2,5; 3');
      await bench.button('Run the study').dblclick();
      await bench.sees('Study results', /Completed: 2 of 2[^]*tensileStrength 2\.5, seed 1[^]*12 N\s+3 MPa/);
      await bench.type('Name of the study', 'Strengths');
      expect((await bench.sees('Studies', /[^]*001, Strengths[^]*/))[0]).not.toContain('002,');
      await bench.inspect('study-figures');

      await bench.button('View run 001').click();
      await bench.sees('Runs', /Study Strengths: tensileStrength 2\.5/);
      await bench.button('What differs').click();
      await page
        .getByRole('dialog')
        .getByRole('row', { name: /Tensile strength.*2\.5 MPa 3 MPa/ })
        .waitFor();
      await bench.inspect('differences');
      await bench.button('Close', page.getByRole('dialog')).click();

      await bench.show('Study');
      await bench.field('Kind of study').selectOption('calibration');
      expect(await bench.field('Parameter').first().inputValue()).toBe(FT);
      await bench.field('From').first().fill('20');
      await bench.field('From').first().press('Enter');
      await bench.sees('Set-up', /“From” must be below “To”/);
      await bench.field('Kind of study').selectOption('ensemble');
      await bench.type('Seeds', '200');
      await bench.command('Save');
      await bench.button('Run the study').click();
      await bench.sees('Queue', /Study: Bar/);
      await page.reload();
      await bench.button('1 in the queue').click();
      await bench.inspect('queue');
      await bench.button('Go to this study').click();
      await bench.button('Stop this study').click();
      await bench.sees('Study results', /Study 002[^]*Unfinished/);
    } finally {
      await bench.close();
    }
  });
});
