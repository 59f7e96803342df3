import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import * as api from '../../src-main/api';
import { readColumns } from '../support/command';
import { released } from '../support/release';

it('a run that began with fewer columns than its body has now goes on with its own', async () => {
  const out = released('runs/embedded-quad');
  const rewrite = (name, change) => writeFileSync(join(out, name), change(readFileSync(join(out, name), 'utf8')));
  const stopped = api.readRun(out);
  const dropped = stopped.history.columns.indexOf('crack.area');
  const without = (row) => row.filter((_, index) => index !== dropped);
  rewrite('run.json', (text) => text.replace('"crack.area",', ''));
  rewrite('history.csv', (text) => text.replace(/^.+$/gm, (line) => without(line.split(',')).join(',')));

  const project = api.loadProject(join(out, 'project.fissura'));
  const { summary } = await api.runProject(project, { out, resume: true, threads: 1 });
  const { history } = api.readRun(out);
  expect(summary.status).toBe('completed');
  expect(history.columns).toEqual(without(stopped.history.columns));
  expect(history.rows).toHaveLength(summary.steps + 1);
  const unbroken = readColumns(released('unbroken/embedded-quad.csv'))['crack.openingWork'];
  expect(api.column(history, 'crack.openingWork').at(-1) / unbroken.at(-1)).toBeCloseTo(1, 3);
});
