import { afterEach, it } from 'vitest';
import { writeProject } from '../support/command';
import { ROOT } from '../support/folders';
import { damage, HELD_LEFT, plate, stage } from '../support/models';
import { openWorkbench, PROGRAMS } from './workbench';

let bench;
afterEach(() => bench?.close());

it.skipIf(!PROGRAMS.electron)('shows the verdict beside the load, and a failed check’s step and place', async () => {
  // Each step adds 15 MPa, so the fourth is the first beyond 1.2 times the 39.6 MPa of this concrete.
  const squeezed = plate({
    materials: { body: damage({ poissonRatio: 0 }) },
    stages: [stage([...HELD_LEFT, { on: 'xmax', x: -0.04 }], { type: 'displacement', steps: 8 })],
  });
  bench = await openWorkbench('electron', { args: [ROOT, `--project=${writeProject(squeezed)}`] });
  await bench.command('Run');
  await bench.sees('Figures', /Largest load.*\s+.*\s+Verdict\s+invalid/);
  await bench.button(/compressive strength/, bench.region('Checks')).click();
  await bench.page.getByRole('img', { name: /step 4\b/ }).waitFor();
  await bench.page.getByRole('group', { name: 'Result view', exact: true }).getByText('compression').waitFor();
  await bench.inspect('verdict');
});
