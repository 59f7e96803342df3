import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { commandFor, findGmsh } from '../../src-solver/formats/gmsh/program';
import { geo } from '../../src-solver/formats/gmsh/script';
import { fissura, readColumns, startFissura, writeProject } from '../support/command';
import { relativeError } from '../support/models';
import { hasGmsh, meshOf, mix, SKIPPED_WITHOUT_GMSH, solid } from '../support/solids';
import { scratch } from '../unit/formats/helpers';

const tetrahedral = solid({ mesh: { type: 'tetrahedra', size: 10 } });
const withGmsh = (program) => ({ env: { ...process.env, FISSURA_GMSH: program } });

function standIn(body) {
  const { folder, put } = scratch();
  const program = put('gmsh', `#!/bin/sh\n${body(folder)}\n`);
  chmodSync(program, 0o755);
  return { folder, program };
}

it('says how to get Gmsh, and offers voxels', () => {
  const { status, stderr } = fissura(['check', writeProject(tetrahedral)], { env: { PATH: scratch().folder } });
  expect(status).toBe(2);
  expect(stderr).toMatch(/mesh.type: this needs Gmsh.*pip install gmsh.*FISSURA_GMSH.*use voxels/);
  expect(fissura(['check', writeProject(tetrahedral)], withGmsh('/no/gmsh')).stderr).toMatch(
    /FISSURA_GMSH names .*gmsh, which is not a program/,
  );
});

it('puts nothing but finite numbers into a script', () => {
  expect(geo`Point(${1}) = {${[0.5, -2, 1e-7]}};`).toBe('Point(1) = {0.5, -2, 1e-7};');
  for (const value of ['1', NaN, [1, 'x']]) expect(() => geo`${value}`).toThrow(/numbers only/);
});

describe.skipIf(process.platform === 'win32')('a stand-in for Gmsh', () => {
  it('has its complaint passed on', () => {
    const { program } = standIn(() => 'echo "Error   : No elements in volume 1" >&2');
    const { status, stderr } = fissura(['check', writeProject(tetrahedral)], withGmsh(program));
    expect([status, stderr]).toEqual([2, expect.stringMatching(/failed with "No elements in volume 1".*voxels/)]);
  });

  it('ends with what it started, and leaves no folder, when the job is killed', async () => {
    const { folder, program } = standIn((own) => `sleep 600 &\necho "$! $PWD" > "${own}/started"\nwait`);
    const job = startFissura(['check', writeProject(tetrahedral)], withGmsh(program));
    const started = () => (existsSync(join(folder, 'started')) ? readFileSync(join(folder, 'started'), 'utf8') : '');
    await expect.poll(started).toMatch(/\n$/);
    const [, pid, workFolder] = /^(\d+) (.*)/.exec(started());
    const isRunning = () =>
      /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout.trim());
    expect([isRunning(), existsSync(workFolder)]).toEqual([true, true]);
    job.kill('SIGKILL');
    await expect.poll(() => [isRunning(), existsSync(workFolder)]).toEqual([false, false]);
  });
});

describe.skipIf(!hasGmsh)(`a STEP file${SKIPPED_WITHOUT_GMSH}`, () => {
  it('of two solids with a cavity holds grains, whatever its name', () => {
    const { folder, put } = scratch();
    const script = `SetFactory("OpenCASCADE");
      Box(1) = {0, 0, 0, 20, 30, 30}; Box(2) = {20, 0, 0, 10, 30, 30}; Box(3) = {2, 2, 2, 5, 5, 5};
      BooleanDifference{ Volume{1}; Delete; }{ Volume{3}; Delete; }`;
    const [program, ...words] = commandFor(findGmsh());
    spawnSync(program, [...words, put('body.geo', script), '-0', '-o', join(folder, 'body.step')]);
    const path = join(folder, `a'); Printf(1); (b c.step`);
    renameSync(join(folder, 'body.step'), path);

    const aggregates = mix({ shape: 'polyhedra', minSize: 8, clearance: 1 });
    const { volume, mesh } = meshOf({ ...tetrahedral, geometry: { type: 'step-file', path }, aggregates });
    expect(volume()).toBeCloseTo(27000 - 125, 6);
    expect(relativeError(volume('aggregates'), 0.65 * (1 - Math.sqrt(0.8)) * 26875)).toBeLessThan(0.2);
    expect(mesh.groups.has('face1')).toBe(true);
    expect(readdirSync(folder)).toHaveLength(2);
  });
});

it.each([
  ['solid cube', /not a STEP file/],
  ['ISO-10303-21;\nHEADER;', /cut off/],
  ['ISO-10303-21;\nEND-ISO-10303-21;', /holds no solid/],
])('refuses %j as a STEP file', (text, message) => {
  const { status, stderr } = fissura(['info', scratch().put('body.step', text)]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

it('lists the grains of a project that has only a shape and a mix', () => {
  const geometry = { type: 'cylinder', diameter: 30, height: 30 };
  const project = writeProject({
    format: 1,
    units: 'N-mm',
    space: { type: 'solid' },
    geometry,
    aggregates: mix({ shape: 'spheres' }),
  });
  const out = join(scratch().folder, 'grains.csv');
  expect(fissura(['aggregates', project, '--out', out]).stderr).not.toMatch(/missing/);
  const { x, z, r1 } = readColumns(out);
  expect(x.length).toBeGreaterThan(20);
  expect(x.every((value, grain) => Math.hypot(value, z[grain]) + r1[grain] < 15)).toBe(true);
});
