/** Winkler's L-panel on the mesh of Eckardt (2009), with millions of unknowns. */
import { join } from 'node:path';
import { it } from 'vitest';
import { fissura, readColumns, summaryIn } from '../support/command';
import { verify } from '../support/evidence';
import { scratchFolder } from '../support/folders';
import { expectWinklersPanel, WINKLER } from '../support/winkler-panel';

const HOURS = 3_600_000;

it('Winkler’s L-panel follows the measured curve on the thesis’s mesh', { timeout: 6 * HOURS }, () => {
  const changes = ['method.element=tri6', 'method.elementSize=0.5', 'output.every=20'];
  // It takes 12 GB and an hour of CPU, so a folder can be named in which it goes on after an interruption.
  const folder = process.env.FISSURA_THESIS_RUN ?? join(scratchFolder(), 'run');
  fissura(['run', 'multiscale-l-panel', '--out', folder, '--resume', ...changes.flatMap((one) => ['--set', one])]);
  const result = { folder, summary: summaryIn(folder), history: readColumns(join(folder, 'history.csv')) };
  const { lift, load } = result.history;
  for (const [at, expected] of [
    [0.3, 5270],
    [0.4, 3530],
    [0.5, 2480],
  ])
    verify(
      { ...WINKLER, name: `L-panel, tri6 of 0.5 mm: load at ${at} mm, N`, expected, tolerance: 0.2 },
      load[lift.findIndex((value) => value > at - 1e-9)],
    );
  expectWinklersPanel(result, 'tri6 of 0.5 mm');
});
