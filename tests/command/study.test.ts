import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fissura, interruptFissura, run, writeProject } from '../support/command';
import { ROOT, scratchFolder } from '../support/folders';
import { relativeError } from '../support/models';
import { bar, FT, GF, readStudyTable, study, withoutTimings } from '../support/studies';

const api = createRequire(import.meta.url)(join(ROOT, 'out', 'node', 'api.js'));
const writtenAt = (out, name) => statSync(join(out, 'runs', name, 'summary.json')).mtimeMs;

it('writes a row per run, keeps going past a failed one, and retries only that', () => {
  const parameters = [{ key: GF, values: [0.05, 0.001, 0.1] }];
  const project = writeProject(bar({ study: { type: 'sweep', parameters } }));
  const { status, rows, out, stdout } = study(project);
  expect(status).toBe(3);
  expect(Object.keys(rows[0]).slice(0, 7)).toEqual(['run', GF, 'seed', 'status', 'load.min', 'load.max', 'load.final']);
  expect(rows.map((row) => [row[GF], row.status])).toEqual([
    ['0.05', 'completed'],
    ['0.001', 'failed'],
    ['0.1', 'completed'],
  ]);
  for (const row of [rows[0], rows[2]]) {
    expect(Number(row['load.max'])).toBeCloseTo(12, 6);
    expect(relativeError(row['energy.external'], 4 * row[GF])).toBeLessThan(0.01);
  }
  expect(rows[1]).toMatchObject({ 'load.max': '', reason: expect.stringContaining('materials.body') });
  expect(stdout).toMatch(/1 of the runs failed/);

  const before = writtenAt(out, '001');
  expect(study(project, [], { out }).stderr).not.toMatch(/^Run/m);
  expect(study(project, ['--retry'], { out }).stderr.match(/^Run \d+/gm)).toEqual(['Run 002']);
  expect(writtenAt(out, '001')).toBe(before);
});

it('goes on after a kill without repeating finished runs, and takes more seeds', () => {
  const randomField = { variation: 0.1, correlationLength: 5 };
  const project = writeProject(bar({ randomField, study: { type: 'ensemble', seeds: 3 } }));
  const out = join(scratchFolder(), 'study');
  const words = ['study', project, '--out', out, '--jobs', '1'];
  interruptFissura(words, 'SIGKILL', join(out, 'study.csv'), /,completed,/);
  expect(readStudyTable(out)[0].status).toBe('completed');
  expect(readStudyTable(out)[2].status).toBe('waiting');
  const before = writtenAt(out, '001');

  const more = ['--set', 'study.seeds=4'];
  const { status, rows, results, stdout } = study(project, more, { out });
  expect([status, writtenAt(out, '001')]).toEqual([0, before]);
  expect(withoutTimings(rows)).toEqual(withoutTimings(study(project, more).rows));
  expect(results.groups[0].peakLoad.mean).toBeCloseTo(
    rows.reduce((sum, row) => sum + row['load.max'] / 4, 0),
    9,
  );
  expect(stdout).toMatch(/4 of the runs gave warnings, such as run 001: randomField\.correlationLength/);
  expect(results.groups[0].peakLoad.deviation).toBeGreaterThan(0);

  const other = fissura(['study', project, '--out', out, '--set', `${FT}=2`]);
  expect([other.status, other.stderr]).toEqual([2, expect.stringContaining('started from another model')]);
});

it('runs variants from a script, with the files that they name, and reports them with users’ text as text', async () => {
  const folder = scratchFolder();
  fissura(['export', writeProject(bar()), '--to', join(folder, 'bar.msh')]);
  const hostile = '<script>alert("x")</script><img src=x onerror=alert(1)>';
  const variants = [
    { name: hostile },
    { name: '=thick', set: { 'space.thickness': 2, geometry: { type: 'mesh-file', path: 'bar.msh' }, mesh: null } },
  ];
  const document = bar({ title: hostile, description: hostile, study: { type: 'variants', variants } });
  const out = join(folder, 'study');
  const done = await api.runStudy({ document, folder }, { out });
  expect(done.status).toBe('completed');
  expect(done.results.groups.map(({ peakLoad }) => Math.round(peakLoad.mean))).toEqual([12, 24]);
  expect(readStudyTable(out).map(({ variant }) => variant)).toEqual([hostile, "'=thick"]);
  rmSync(join(folder, 'bar.msh'));
  expect(study(join(out, 'project.fissura'), [], { out }).status).toBe(0);

  api.writeReport(out, join(folder, 'report.html'));
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toMatch(
    /space\.thickness<\/td><td><\/td><td>2<\/td><td>mm/,
  );
  for (const source of [out, done.runs[0].folder]) {
    expect(fissura(['report', source, '--to', join(folder, 'report.html')]).status).toBe(0);
    const page = readFileSync(join(folder, 'report.html'), 'utf8');
    expect(page).not.toMatch(/<script|<img src=x|(src|href)="(?!data:)/);
    expect(page).toContain('&#60;script&#62;alert');
    expect(page).toMatch(/Tensile strength<\/td><td>ft<\/td><td>3<\/td><td>MPa/);
    for (const part of [
      /<g data-series/,
      /data:image\/png/,
      /energy balance/i,
      /Warnings/,
      /Fissura \d+\.\d+/,
      /Eckardt/,
    ])
      expect(page).toMatch(part);
  }
});

it('lets a project with a study be run once as ever', () => {
  expect(run(writeProject(bar({ study: { type: 'ensemble', seeds: 5 } }))).summary.status).toBe('completed');
});

it.each([
  ['no study', undefined, [], /study: the project has no study/],
  [
    'a misspelt key',
    { type: 'sweep', parameters: [{ key: `${FT}s`, values: [1] }] },
    [],
    /model\.fissura:\d+.*Did you mean "tensileStrength"/,
  ],
  ['a cluster in the project', { type: 'ensemble', seeds: 1, ssh: '-oProxyCommand=id' }, [], /study\.ssh: unknown key/],
  ['an option for a host', { type: 'ensemble', seeds: 1 }, ['--ssh=-V'], /host: this setting cannot be used/],
])('refuses %s before it makes a folder', (_, settings, args, message) => {
  const out = join(scratchFolder(), 'study');
  const { status, stderr } = fissura(['study', writeProject(bar({ study: settings })), '--out', out, ...args]);
  expect([status, stderr, existsSync(out)]).toEqual([2, expect.stringMatching(message), false]);
});

it('leaves a folder of other things alone, and one whose run names lead out of it', () => {
  const project = writeProject(bar({ study: { type: 'ensemble', seeds: 1 } }));
  const out = scratchFolder();
  mkdirSync(join(out, 'mine'));
  expect(fissura(['study', project, '--out', out]).stderr).toMatch(/not empty/);
  writeFileSync(
    join(out, 'study.json'),
    JSON.stringify({ format: 1, id: crypto.randomUUID(), runs: [{ name: '../mine' }] }),
  );
  expect(fissura(['study', project, '--out', out]).stderr).toMatch(/study\.json: the file is damaged/);
  expect(readdirSync(out)).toEqual(['mine', 'study.json']);
});
