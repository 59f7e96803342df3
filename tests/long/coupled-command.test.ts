import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fissura, run, startFissura, summaryIn, writeProject } from '../support/command';
import { inFull, withConcrete, withMethod } from '../support/coupled';
import { example } from '../support/examples';
import { scratchFolder } from '../support/folders';

const historyIn = (folder) => readFileSync(join(folder, 'history.csv'), 'utf8');

function squeezed(cellSize, steps, shortening) {
  const block = withConcrete(withMethod(example('leaking-block'), { cellSize }), { biotCoefficient: 0.5 });
  const [stage] = block.stages;
  const constraints = [...stage.constraints.slice(0, -1), { on: 'ymax', y: -shortening }];
  return { ...block, stages: [{ ...stage, steady: false, duration: 1e4, steps, constraints }] };
}

// A cell of this size has enough unknowns for its own Krylov loops to ask for threads.
it('gives the same bytes on one thread and on three', () => {
  const project = writeProject(squeezed(0.065, 1, 5e-5));
  const [one, three] = ['1', '3'].map((threads) => run(project, '--threads', threads));
  expect(three.summary).toMatchObject({ status: 'completed', threads: 3 });
  expect(three.history['cells.cracked'].at(-1)).toBe(8);
  expect(historyIn(three.folder)).toBe(historyIn(one.folder));
});

const small = squeezed(0.025, 12, 2e-4);
const coarse = { aggregateContent: 0.8, grading: { type: 'fuller', maxSize: 0.025 }, minSize: 0.012 };

it.each([
  ['homogenised', small],
  ['full', inFull(withMethod(small, { particles: coarse }))],
])('stops, resumes and exports the %s model', async (_, document) => {
  const project = writeProject(document);
  const [whole, folder] = [run(project, '--threads', '1'), join(scratchFolder(), 'run')];
  const child = startFissura(['run', project, '--out', folder, '--threads', '1']);
  const exited = once(child, 'exit');
  await expect
    .poll(() => existsSync(join(folder, 'frames', '0000005.bin')), { interval: 5, timeout: 120_000 })
    .toBe(true);
  child.kill('SIGINT');
  await exited;
  expect(summaryIn(folder).status).toBe('stopped');
  expect(summaryIn(folder).energy.dissipated).toBeGreaterThan(0);
  expect(fissura(['run', project, '--out', folder, '--threads', '1', '--resume']).status).toBe(0);
  expect(historyIn(folder)).toBe(historyIn(whole.folder));

  const file = join(scratchFolder(), 'last.vtu');
  expect(fissura(['export', folder, '--to', file]).status).toBe(0);
  expect(readFileSync(file, 'latin1')).toMatch(/porePressure[^]*flux|flux[^]*porePressure/);
  expect(readFileSync(file, 'latin1')).not.toMatch(/cellOpenings/);
});
