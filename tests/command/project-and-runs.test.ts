/** What is written of a run, beside a project that has moved on since. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { readStudy, writeReport } from '../../src-main/api';
import { exportRun } from '../../src-solver/runtime/files/export';
import { fissura } from '../support/command';
import { pulled, scratch } from '../unit/formats/helpers';

const { folder, put } = scratch();
const run = join(folder, 'bar.runs', '001');
const call = (...args) => fissura(args, { cwd: folder });
const curve = (path) => ({ path, x: { monitor: 'stretch', column: '1' }, y: { monitor: 'load', column: '2' } });
const TEXT = 'u_mm,F_N\n0,0\n0.01,55\n';

beforeAll(() => {
  const document = pulled({ geometry: { type: 'rectangle', size: [4, 4] }, mesh: { type: 'triangles', size: 4 } });
  const study = { type: 'sweep', parameters: [{ key: 'space.thickness', values: [1, 2] }] };
  put('before.csv', TEXT);
  put('after.csv', `${TEXT}0.02,60\n`);
  put('bar.fissura', JSON.stringify({ ...document, study, comparisons: { First: curve('before.csv') } }));
  for (const command of ['run', 'study']) expect(call(command, 'bar.fissura').status).toBe(0);
  put('bar.fissura', JSON.stringify({ ...document, comparisons: { 'Second <test>': curve('after.csv') } }));
});

it.each(['before.csv', 'after.csv'])('an export does not overwrite the laboratory’s %s', (name) => {
  expect(() => exportRun(run, join(folder, name))).toThrow(/the project reads this file/);
  expect(readFileSync(join(folder, name), 'utf8')).toContain(TEXT);
});

it('a report has the test curve that was imported after the run', () => {
  writeReport(run, join(folder, 'report.html'));
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('data-series="Second &#60;test&#62;"');
});

it('an archive with runs has the studies too', () => {
  call('pack', 'bar.fissura', '--runs', '--to', 'bar.zip');
  call('unpack', 'bar.zip', '--to', 'copy');
  expect(readStudy(join(folder, 'copy', 'bar.runs', 'studies', '001')).status).toBe('completed');
});
