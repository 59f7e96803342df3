/** The two promises: what a release stored still opens, and what was written against it still works. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import * as api from '../../src-main/api';
import { validateProject } from '../../src-solver/project/validate';
import { fissura, readColumns } from '../support/command';
import { ROOT, scratchFolder } from '../support/folders';
import { released, releasedNames } from '../support/release';

const peakOf = (values) => Math.max(...values.map(Math.abs));

describe('stored by the first release', () => {
  it.each(releasedNames('runs'))('a stopped run by %s opens, and goes on along its curve', async (name) => {
    const out = released(`runs/${name}`);
    const stopped = api.readRun(out);
    expect(stopped.summary.status).toBe('stopped');
    expect(api.readMesh(out).coordinates.length).toBeGreaterThan(0);
    for (const step of stopped.frames) expect(api.readFrame(out, step).fields.length).toBeGreaterThan(0);

    const project = api.loadProject(join(out, 'project.fissura'));
    const { summary, history } = await api.runProject(project, { out, resume: true, threads: 1 });
    expect(summary.status).toBe('completed');
    const unbroken = readColumns(released(`unbroken/${name}.csv`));
    for (const column of [...Object.keys(stopped.summary.monitors), 'energy.external', 'energy.dissipated']) {
      const values = api.column(history, column);
      expect(values.slice(0, stopped.history.rows.length)).toEqual(api.column(stopped.history, column));
      // The release counted the error of a crack's energy as dissipated.
      const errors = column === 'energy.dissipated' ? api.column(history, 'crack.energyError') : [];
      // Another processor may round otherwise, and so take other steps later on.
      for (let step = stopped.summary.steps + 1; step <= stopped.summary.steps + 3; step++)
        expect(Math.abs(values[step] + (errors[step] || 0) - unbroken[column][step])).toBeLessThanOrEqual(
          1e-3 * peakOf(unbroken[column]),
        );
    }
  });

  it('an unfinished study keeps its run, and does the others', async () => {
    const out = released('study');
    const [done] = api.readStudy(out).runs;
    const { status, runs } = await api.runStudy(api.loadProject(join(out, 'project.fissura')), { out, jobs: 1 });
    expect([status, ...runs.map(({ state }) => state)]).toEqual(Array(4).fill('completed'));
    expect(runs[0].summary.seconds).toEqual(done.summary.seconds);
    // Twice the cohesion carries twice the load, but for the elastic part of the settlement.
    expect(runs[2].summary.monitors.load.max / done.summary.monitors.load.max).toBeCloseTo(2, 0);
  });

  it('an archive unpacks with its run', () => {
    const folder = join(scratchFolder(), 'unpacked');
    expect(fissura(['unpack', released('archive.zip'), '--to', folder]).status).toBe(0);
    expect(api.loadProject(join(folder, 'soil.fissura')).document.materials.soil.cohesion).toBe(0.05);
    expect(api.readRun(join(folder, 'soil.runs', '001')).summary).toMatchObject({ status: 'completed', steps: 15 });
  });
});

describe('written against the first release', () => {
  it('every function of the package is still exported', () => {
    const names = `InputError cancelStudy changeMethod changeProject checkProject column loadProject readFrame readMesh
      readRun readStudy runProject runStudy saveProject writeReport`.split(/\s+/);
    expect(names.filter((name) => typeof api[name] !== 'function')).toEqual([]);
  });

  it('every key and choice of a project is still declared', () => {
    function* pathsIn(node, path = '') {
      if (typeof node !== 'object') return;
      for (const value of node.enum ?? []) yield `${path}=${value}`;
      for (const [key, child] of Object.entries(node.properties ?? {})) {
        yield `${path}.${key}`;
        yield* pathsIn(child, `${path}.${key}`);
      }
      for (const child of node.oneOf ?? node.anyOf ?? [])
        yield* pathsIn(child, path + (child.properties?.type?.const ? `(${child.properties.type.const})` : ''));
      for (const child of [node.items, node.additionalProperties]) yield* pathsIn(child, `${path}.*`);
    }
    const pathsOf = (file) => [...pathsIn(JSON.parse(readFileSync(file, 'utf8')))];
    const before = pathsOf(released('project.schema.json'));
    const now = new Set(pathsOf(join(ROOT, 'resources', 'project.schema.json')));
    expect(before).toContain('.materials.*(cohesive).softening(linear).fractureEnergy');
    expect(before.filter((path) => !now.has(path))).toEqual([]);
  });

  it('every example is still valid', () => {
    const folder = released('examples');
    const names = releasedNames('examples').filter((name) => name.endsWith('.fissura'));
    expect(names).toHaveLength(57);
    for (const name of names)
      expect([name, validateProject(api.loadProject(join(folder, name)).document).errors]).toEqual([name, []]);
  });

  it.each(['compare-methods', 'eccentric-notch-beam', 'sliding-crack', 'phantom-tension', 'tls-strip'])(
    'the example %s runs to its end',
    async (name) => {
      const project = api.loadProject(join(released('examples'), `${name}.fissura`));
      const { summary } = await api.runProject(project, { out: join(scratchFolder(), 'run'), threads: 1 });
      expect(summary.status).toBe('completed');
    },
  );
});
