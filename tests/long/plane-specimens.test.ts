import { join } from 'node:path';
import { expect, it } from 'vitest';
import * as api from '../../src-main/api';
import { requireSwitch } from '../../src-solver/project/switching/switch-method';
import { writeProject } from '../support/command';
import { verify } from '../support/evidence';
import { scratchFolder } from '../support/folders';
import { NINE_METHODS, planeSpecimen } from '../support/plane-specimens';

const SPECIMENS = 20;
const runs = [];

async function runBy(method, specimen) {
  const project = api.loadProject(writeProject(requireSwitch(specimen, method).document));
  const { summary, history } = await api.runProject(project, { out: join(scratchFolder(), 'run'), threads: 1 });
  const loads = api.column(history, 'load');
  const peak = Math.max(...loads);
  const softens = Math.min(...loads.slice(loads.indexOf(peak))) < peak / 2;
  const failed = summary.checks.filter(({ passed }) => !passed).map(({ id }) => id);
  return { specimen: specimen.title, method, peak, softens, verdict: summary.verdict, failed: failed.join() };
}

const agrees = ({ softens, deviation }) => softens && Math.abs(deviation) <= 0.15;

it.each([...Array(SPECIMENS).keys()])(
  'no run of specimen %i that is over a fifth off is called sound',
  async (seed) => {
    const own = [];
    for (const method of NINE_METHODS) own.push(await runBy(method, planeSpecimen(seed)));
    const median = own.map(({ peak }) => peak).sort((a, b) => a - b)[own.length >> 1];
    for (const run of own) run.deviation = run.peak / median - 1;
    runs.push(...own);
    console.log(
      own.map(({ method, deviation, verdict }) => `${method} ${(100 * deviation).toFixed(0)}% ${verdict}`).join(', '),
    );
    expect(own.filter(({ deviation, verdict }) => Math.abs(deviation) > 0.2 && verdict === 'sound')).toEqual([]);
  },
);

it('95% of the runs pass half their peak on the way down, within 15% of the median peak', () => {
  const rows = NINE_METHODS.map((method) => {
    const own = runs.filter((run) => run.method === method);
    const percents = own.map(({ deviation }) => Math.round(100 * deviation));
    const sound = own.filter(({ verdict }) => verdict === 'sound').length;
    return { method, agree: own.filter(agrees).length, sound, from: Math.min(...percents), to: Math.max(...percents) };
  });
  console.table(rows);
  console.table(runs.filter((run) => !agrees(run) || run.verdict !== 'sound'));
  expect(runs).toHaveLength(SPECIMENS * NINE_METHODS.length);
  const name = 'Generated specimens by nine methods: fraction of runs that soften, within 15% of the median peak';
  verify(
    { method: 'finite-elements', name, source: 'Fissura’s other methods', atLeast: 0.95 },
    runs.filter(agrees).length / runs.length,
  );
});
