import { join } from 'node:path';
import { expect, it } from 'vitest';
import { openWorkbench, PROGRAMS } from '../e2e/workbench';
import { summaryIn, writeProject } from '../support/command';
import { verify } from '../support/evidence';
import { ROOT } from '../support/folders';
import { damage, plate, prepare, stage } from '../support/models';

const EXACT = { method: 'finite-elements', source: 'Closed form' };

it.skipIf(!PROGRAMS.electron)('factorises above 2 GiB in one piece inside Electron’s utility process', async () => {
  // A law that can crack, so that the matrix is factorised and not left to multigrid.
  const cube = plate({
    ...{ space: { type: 'solid' }, geometry: { type: 'box', size: [100, 100, 100] }, materials: { body: damage() } },
    mesh: { type: 'structured', element: 'hex8', divisions: [44, 44, 44] },
    stages: [
      stage([
        { on: 'xmin', x: 0 },
        { on: 'ymin', y: 0 },
        { on: 'zmin', z: 0 },
        { on: 'xmax', x: 0.001 },
      ]),
    ],
  });
  const { system, context } = prepare(cube);
  const bytes = 8 * context.backend.analyse(system.matrix).entries;
  console.log(`The factor takes ${(bytes / 2 ** 30).toFixed(2)} GiB.`);
  expect(bytes).toBeGreaterThan(3 * 2 ** 30);

  const file = writeProject(cube);
  const bench = await openWorkbench('electron', { args: [ROOT, `--project=${file}`] });
  try {
    await bench.command('Run');
    await bench.sees('Runs', /completed/, 900_000);
    await bench.inspect('large-factor');
  } finally {
    await bench.close();
  }
  const { monitors, peakMemoryMB, backend } = summaryIn(join(file, '..', 'model.runs', '001'));
  expect([backend, peakMemoryMB > bytes / 2 ** 20]).toEqual(['native', true]);
  verify(
    { ...EXACT, name: 'Cube with a factor of over 3 GiB: reaction, N', expected: 30000 * 100 * 0.001, tolerance: 1e-8 },
    monitors.load.final,
  );
});
