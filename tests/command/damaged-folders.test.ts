import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readRun } from '../../src-solver/results/run-reader';
import { fissura, run, summaryIn, writeProject } from '../support/command';
import { ROOT, scratchFolder } from '../support/folders';
import { HELD_LEFT, plate, stage } from '../support/models';

const bar = plate({ stages: [stage([...HELD_LEFT, { on: 'xmax', x: 0.001 }], { type: 'displacement', steps: 4 })] });
/** E A u / L */
const LOAD = (30000 * 4 * 0.001) / 10;

it('a run with a cut summary and lost frames is viewed, exported, reported and resumed', () => {
  const project = writeProject(bar);
  const { folder } = run(project, '--threads', '1');
  const frame = (step) => join(folder, 'frames', `000000${step}.bin`);
  expect(readRun(folder).damage).toEqual([]);
  truncateSync(join(folder, 'summary.json'), 100);
  truncateSync(frame(4), readFileSync(frame(4)).length - 20);
  truncateSync(frame(1), 0);
  rmSync(frame(2));

  const { frames, summary } = readRun(folder);
  expect([frames, summary.steps, summary.monitors.load.max]).toEqual([[0, 3], 4, expect.closeTo(LOAD, 9)]);
  const out = scratchFolder();
  const exported = fissura(['export', folder, '--to', join(out, 'bar.pvd')]);
  expect([exported.status, readdirSync(join(out, 'bar'))]).toEqual([0, ['bar_00000.vtu', 'bar_00003.vtu']]);
  expect(exported.stderr).toMatch(/Warning: summary.json .* rebuilt.*Warning: The fields of steps 1, 2, 4 /s);
  expect(fissura(['report', folder, '--to', join(out, 'bar.html')]).status).toBe(0);
  expect(readFileSync(join(out, 'bar.html'), 'utf8')).toContain('The fields of steps 1, 2, 4 ');

  rmSync(join(folder, 'summary.json'));
  rmSync(join(folder, 'frames'), { recursive: true });
  expect(fissura(['run', project, '--out', folder, '--resume', '--threads', '1']).status).toBe(0);
  expect(summaryIn(folder)).toMatchObject({
    status: 'completed',
    monitors: { load: { max: expect.closeTo(LOAD, 9) } },
  });
});

it.runIf(process.platform !== 'win32')('a study that the disk has no room for exits with 3, and goes on later', () => {
  const project = writeProject({ ...bar, study: { type: 'ensemble', seeds: 2 } });
  const args = ['study', project, '--out', join(scratchFolder(), 'study'), '--jobs', '1'];
  const command = [process.execPath, join(ROOT, 'bin', 'fissura.js'), ...args];
  const full = spawnSync('sh', ['-c', 'ulimit -f 0; exec "$@"', 'sh', ...command], { encoding: 'utf8' });
  expect([full.status, full.stderr]).toEqual([3, expect.stringMatching(/larger than the disk allows/)]);
  expect(fissura(args).status).toBe(0);
});
