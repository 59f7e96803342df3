import { afterEach, expect, it } from 'vitest';
import { isColoured, openWorkbench, PROGRAMS } from '../e2e/workbench';
import { writeProject } from '../support/command';
import { withMethod } from '../support/coupled';
import { example } from '../support/examples';
import { ROOT } from '../support/folders';
import { plate } from '../support/models';

let bench;
afterEach(() => bench?.close());

const open = async (document) => {
  bench = await openWorkbench('electron', { args: [ROOT, `--project=${writeProject(document)}`] });
};
const run = async () => {
  await bench.command('Run');
  await bench.sees('Runs', /completed/, 300_000);
};
const inWindow = it.skipIf(!PROGRAMS.electron);

inWindow('opens the cell at an integration point, with its cracks', async () => {
  const block = withMethod(example('leaking-block'), { cellSize: 0.03 });
  const [stage] = block.stages;
  const constraints = [...stage.constraints.slice(0, -1), { on: 'ymax', y: -0.00027 }];
  await open({ ...block, stages: [{ ...stage, steps: 6, constraints }] });
  await bench.choose(/^ymin.*Pore pressure/);
  await bench.inspect('fluid-condition');
  await run();
  await bench.page.getByText('Click the body').waitFor();
  await bench.page.getByRole('group', { name: 'Result view', exact: true }).click();
  await bench.sees('Periodic cell', /Cracks open by up to/);
  await expect.poll(() => bench.fractionOfPixels('Cell view', isColoured)).toBeGreaterThan(0.02);
  await bench.button('Widest').click();
  await bench.inspect('cracked-cell');
  await bench.button('Close the cell').click();
  await bench.page.getByText('Click the body').waitFor();
});

inWindow('shows a cell’s effective properties beside their bounds', async () => {
  await open(example('mesoscale-cell', { mesh: { type: 'triangles', size: 4 } }));
  await run();
  await bench.sees('Young’s modulus (MPa)', /Reuss[^]*lower[^]*Cell[^]*upper[^]*Voigt/);
  await bench.inspect('effective-properties');
});

inWindow('suits a plain project to flow when the method is chosen', async () => {
  const geometry = { type: 'rectangle', size: [200, 100] };
  const constraints = [
    { on: 'xmin', x: 0, y: 0, z: 0 },
    { on: 'xmax', x: 0.001 },
  ];
  await open(
    plate({
      geometry,
      space: { type: 'plane-stress', thickness: 100 },
      stages: [{ ...plate().stages[0], constraints }],
    }),
  );
  await bench.choose(/^Method/);
  await bench.field('Method').selectOption('homogenised-particles');
  await bench.choose(/^xmin/);
  await bench.page.getByRole('navigation', { name: 'Model tree' }).getByText('Fluid').waitFor();
  await bench.inspect('flow-chosen');
  await run();
});
