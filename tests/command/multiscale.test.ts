import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { readPointHistory } from '../../src-solver/results/point-history';
import { readFrame, readMesh } from '../../src-solver/results/run-reader';
import { fissura, interruptFissura, run, writeProject } from '../support/command';
import { scratchFolder } from '../support/folders';
import { crackingBeam } from '../support/multiscale';

describe('a run whose mesh changes', () => {
  const project = writeProject(crackingBeam());
  let unbroken;
  beforeAll(() => (unbroken = run(project, '--threads', '1')));

  it('records the resolved area and the unknowns of the mesh that each frame names', () => {
    const { folder, history } = unbroken;
    const topologies = history.step.map((step) => readFrame(folder, step, []).mesh);
    expect(new Set(topologies).size).toBeGreaterThan(2);
    expect(history.unknowns).toEqual(
      topologies.map((topology) => (2 * readMesh(folder, topology).coordinates.length) / 3),
    );
    expect(history.resolvedShare).toEqual([...history.resolvedShare].sort((a, b) => a - b));
    expect([history.resolvedShare[0], history.resolvedShare.at(-1) > 0.1]).toEqual([0, true]);
  });

  it.runIf(process.platform !== 'win32')('goes on from a stop within an adaptation, to the last digit', () => {
    const folder = join(scratchFolder(), 'run');
    const resuming = ['run', project, '--out', folder, '--resume', '--threads', '1'];
    expect(interruptFissura(resuming, 'SIGINT', join(folder, 'log.txt'), /(more elements[^]*){3}/).status).toBe(3);
    expect(fissura(resuming).status).toBe(0);
    const last = join('frames', readdirSync(join(folder, 'frames')).at(-1));
    for (const name of ['history.csv', last])
      expect(readFileSync(join(folder, name)).equals(readFileSync(join(unbroken.folder, name)))).toBe(true);
  });

  it('follows a picked node through every mesh', () => {
    const { folder, history } = unbroken;
    const { coordinates } = readMesh(folder);
    const index = coordinates.findIndex((x, at) => at % 3 === 0 && x === 0 && coordinates[at + 1] === 48) / 3;
    const steps = readPointHistory({ folder, field: 'displacement', index, at: [0, 48] });
    expect(steps.map(({ step }) => step)).toEqual(history.step);
    steps.forEach(({ values }, step) => expect(-values[1]).toBeCloseTo(history.deflection[step], 7));
    const zones = readPointHistory({ folder, field: 'zone', index: 0, mesh: -1, at: [0.3, 13] }).map(
      ({ values }) => values[0],
    );
    expect([zones[0], zones.at(-1)]).toEqual([0, 3]);
  });

  it('exports each step on its own mesh, and refuses a format that would lose the ties', () => {
    const { folder, history } = unbroken;
    const out = scratchFolder();
    expect(fissura(['export', folder, '--to', join(out, 'beam.pvd')]).status).toBe(0);
    const files = readdirSync(join(out, 'beam')).map((name) => readFileSync(join(out, 'beam', name), 'latin1'));
    expect(files.map((text) => 2 * /NumberOfPoints="(\d+)"/.exec(text)[1])).toEqual(history.unknowns);
    expect(files.every((text) => text.includes('Name="zone"') && text.includes('Name="damage"'))).toBe(true);
    expect(fissura(['export', folder, '--to', join(out, 'beam.inp')])).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/joined by ties/),
    });
  });
});
