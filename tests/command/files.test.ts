import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readMeshFile } from '../../src-solver/formats/mesh-formats';
import { readFrame, readMesh, readSummary } from '../../src-solver/results/run-reader';
import { isInstalled, pulled, python, ROOT, scratch } from '../unit/formats/helpers';
import { binaryStl, bondedDeck, boxFacets, dxf, dxfRectangle, greyPng } from '../unit/formats/samples';

const { folder, put } = scratch();
const at = (...parts: string[]) => join(folder, ...parts);
const call = (...args: string[]) =>
  spawnSync(process.execPath, [join(ROOT, 'bin', 'fissura.js'), ...args], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'de_DE.UTF-8' },
  });

function fissura(...args: string[]) {
  const { status, stdout, stderr } = call(...args);
  expect(status, stderr).toBe(0);
  return stdout;
}

function loadOf(name: string, document) {
  fissura('run', put(`${name}.fissura`, JSON.stringify(document)), '--threads', '1');
  return readSummary(at(`${name}.runs`, '001')).monitors.load.final;
}

const elastic = (youngsModulus: number, poissonRatio = 0) => ({ type: 'elastic', youngsModulus, poissonRatio });
const bond = {
  type: 'cohesive',
  penaltyStiffness: 10000,
  tensileStrength: 100,
  softening: { type: 'linear', fractureEnergy: 10 },
};
const regions = (byGroup: object) => Object.entries(byGroup).map(([on, material]) => ({ on, material }));

function mesoscale(interfaces: boolean, keys = {}) {
  return pulled({
    geometry: { type: 'rectangle', size: [30, 30] },
    aggregates: { grading: { type: 'fuller', maxSize: 8 }, volumeFraction: 0.7, minSize: 4, interfaces },
    mesh: { type: 'triangles', element: 'tri6', size: 3, aggregateSize: 2 },
    materials: { stone: elastic(70000, 0.2), mortar: elastic(25000, 0.18), bond },
    regions: regions({ aggregates: 'stone', mortar: 'mortar', interfaces: 'bond' }),
    ...keys,
  });
}

describe('imported specimens give the reaction of theory', () => {
  it('an Abaqus mesh with a cohesive element: springs in series', () => {
    put('bonded.inp', bondedDeck());
    const keys = {
      geometry: { type: 'mesh-file', path: 'bonded.inp' },
      materials: { body: elastic(30000), bond },
      regions: regions({ Bulk: 'body', Glue: 'bond' }),
    };
    expect(loadOf('bonded', pulled(keys))).toBeCloseTo((2 * 0.01) / (2 / 30000 + 1 / 10000), 4);
  });

  it('a drawing in centimetres', () => {
    put('plate.dxf', dxf([dxfRectangle(4, 2)], [], 5));
    const keys = { geometry: { type: 'dxf-file', path: 'plate.dxf' }, mesh: { type: 'triangles', size: 8 } };
    expect(loadOf('plate', pulled(keys))).toBeCloseTo((30000 * 80 * 0.01) / 20, 4);
  });

  it('an STL block', () => {
    put('block.stl', binaryStl(boxFacets([0, 0, 0], [2, 4, 3])));
    const keys = {
      geometry: { type: 'stl-file', path: 'block.stl', scale: 10 },
      mesh: { type: 'structured', element: 'hex8', size: 10 },
    };
    expect(loadOf('block', pulled(keys, true))).toBeCloseTo((30000 * 600 * 0.01) / 40, 4);
  });

  it('a stack of slices with two layers', () => {
    for (const slice of [1, 2, 3])
      put(
        `scan/${slice}.png`,
        greyPng([
          [200, 200],
          [0, 0],
          [0, 0],
        ]),
      );
    const keys = {
      geometry: { type: 'picture', path: 'scan', pixelSize: 2 },
      materials: { soft: elastic(10000), stiff: elastic(40000) },
      regions: regions({ phase_0: 'soft', phase_200: 'stiff' }),
    };
    expect(loadOf('scanned', pulled(keys, true))).toBeCloseTo((24 * 0.01) / (4 / 10000 + 2 / 40000), 4);
  });
});

describe('exports', () => {
  const RUN = at('mix.runs', '001');
  let solved: number;
  const load = () => (solved ??= loadOf('mix', mesoscale(true)));

  it.each(['msh', 'inp', 'vtu'])('a .%s mesh with curved interfaces solves to the same load again', (format) => {
    const expected = load();
    fissura('export', 'mix.fissura', '--to', `mesh.${format}`);
    const byNumber = format === 'vtu' && {
      regions: regions({ material_1: 'stone', material_2: 'mortar', material_3: 'bond' }),
    };
    const keys = {
      geometry: { type: 'mesh-file', path: `mesh.${format}` },
      aggregates: undefined,
      mesh: undefined,
      ...byNumber,
    };
    expect(loadOf(`again-${format}`, mesoscale(true, keys)) / expected).toBeCloseTo(1, 7);
  });

  it('an aggregate list gives the same concrete again', () => {
    const expected = load();
    fissura('aggregates', 'mix.fissura', '--out', 'grains.csv');
    expect(readFileSync(at('grains.csv'), 'utf8')).toMatch(/^x,y,z,r1,r2,r3,/);
    const keys = { aggregates: undefined, aggregateList: { path: 'grains.csv' } };
    expect(loadOf('listed', mesoscale(true, keys)) / expected).toBeCloseTo(1, 7);
    expect(call('aggregates', 'listed.fissura', '--out', 'grains.csv')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/the project reads this file/),
    });
  });

  it('a sieve file places the grains that its sieves do', () => {
    put('sieves.csv', 'Sieb [mm];Durchgang [%]\n2;30,5\n4;60\n8;100\n');
    put('graded.fissura', JSON.stringify(mesoscale(true)));
    const sieves = [
      [2, 30.5],
      [4, 60],
      [8, 100],
    ].map(([size, passing]) => ({ size, passing }));
    for (const grading of [
      { type: 'sieve', sieves },
      { type: 'sieve-file', path: 'sieves.csv' },
    ])
      fissura(
        'aggregates',
        'graded.fissura',
        '--set',
        `aggregates.grading=${JSON.stringify(grading)}`,
        '--out',
        `${grading.type}.csv`,
      );
    expect(readFileSync(at('sieve-file.csv'), 'utf8')).toBe(readFileSync(at('sieve.csv'), 'utf8'));
  });

  it('meshio and VTK read equal counts and values', (context) => {
    load();
    for (const format of ['pvd', 'msh']) fissura('export', RUN, '--to', `out/mix.${format}`);
    // Of our plane element types meshio knows only CPS3, CPS4 and CPE6.
    put('perfect.fissura', JSON.stringify(mesoscale(false, { space: { type: 'plane-strain' } })));
    fissura('export', 'perfect.fissura', '--to', 'out/perfect.inp');
    const read = python(
      context,
      `
import json, sys, meshio, numpy, xml.etree.ElementTree as xml
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader
from vtkmodules.util.numpy_support import vtk_to_numpy
out = sys.argv[1] + '/'
files = [entry.get('file') for entry in xml.parse(out + 'mix.pvd').iter('DataSet')]
reader = vtkXMLUnstructuredGridReader(); reader.SetFileName(out + files[-1]); reader.Update()
grid, vtu, msh, inp = reader.GetOutput(), meshio.read(out + files[-1]), meshio.read(out + 'mix.msh'), meshio.read(out + 'perfect.inp')
known = lambda values: values[~numpy.isnan(values)].tolist()
counts = lambda mesh: {kind: len(cells) for kind, cells in mesh.cells_dict.items() if kind != 'vertex'}
arrays = lambda data: {data.GetArrayName(i): known(vtk_to_numpy(data.GetArray(i))) for i in range(data.GetNumberOfArrays())}
print(json.dumps({
  'files': len(files), 'vtkCells': grid.GetNumberOfCells(), 'counts': [counts(vtu), counts(msh)], 'inp': [len(inp.points), counts(inp)],
  'points': [known(points) for points in (vtk_to_numpy(grid.GetPoints().GetData()), vtu.points, msh.points)],
  'grains': sum(len(cells) for cells in msh.cell_sets['aggregates']),
  'fields': [{**arrays(grid.GetPointData()), **arrays(grid.GetCellData())},
    {**{name: known(values) for name, values in vtu.point_data.items()}, **{name: known(numpy.concatenate(parts)) for name, parts in vtu.cell_data.items()}}]}))`,
      at('out'),
    );
    const [mesh, { fields }, perfect] = [readMesh(RUN), readFrame(RUN, 1), readMeshFile(at('out', 'perfect.inp'))];
    const counts = { triangle6: mesh.elements.shapes.length, quad: 2 * mesh.interfaces.shapes.length };
    expect(read).toMatchObject({
      files: 2,
      vtkCells: counts.triangle6 + counts.quad,
      counts: [counts, counts],
      grains: mesh.groups.get('aggregates').elements.length,
    });
    expect(read.inp).toEqual([perfect.coordinates.length / 3, { triangle6: counts.triangle6 }]);
    for (const points of read.points) expect(points).toEqual([...mesh.coordinates]);
    expect(fields.map(({ name }) => name)).toContain('interfaceOpening');
    for (const { name, location, components, values } of fields) {
      const inVtkOrder = [...values].map((value, index) =>
        components === 6 ? values[index + [0, 0, 0, 2, -1, -1][index % 6]] : value,
      );
      const expected = location === 'interface' ? inVtkOrder.flatMap((value) => [value, value]) : inVtkOrder;
      for (const reader of read.fields) expect(reader[name], name).toEqual(expected);
    }
  });

  // CalculiX makes solids of plane elements, so its plane stress holds for a thin plate only.
  it.for([
    { type: 'plane-strain', thickness: 50 },
    { type: 'plane-stress', thickness: 0.1 },
  ])('CalculiX finds our reaction in $type', (space, context) => {
    context.skip(!isInstalled('ccx'), 'CalculiX is not installed');
    const ours = loadOf(space.type, mesoscale(false, { space }));
    fissura('export', `${space.type}.fissura`, '--to', `${space.type}.inp`);
    const { status, stdout } = spawnSync('ccx', [space.type], { cwd: folder, encoding: 'utf8' });
    expect(status, stdout).toBe(0);
    const theirs = Number(/total force.*YMAX.*\s+\S+\s+(\S+)/.exec(readFileSync(at(`${space.type}.dat`), 'utf8'))[1]);
    console.log(`${space.type}: Fissura ${ours} N, CalculiX ${theirs} N`);
    expect(Math.abs(theirs / ours - 1)).toBeLessThan(0.001);
  });

  it('Gmsh opens a mesh, and its binary copy has the same groups', (context) => {
    context.skip(!isInstalled('gmsh'), 'Gmsh is not installed');
    load();
    fissura('export', RUN, '--to', 'ours.msh');
    expect(spawnSync('gmsh', ['ours.msh', '-save', '-bin', '-o', 'theirs.msh'], { cwd: folder }).status).toBe(0);
    const [ours, theirs] = ['ours.msh', 'theirs.msh'].map((file) => JSON.parse(fissura('info', file, '--json')));
    expect(theirs).toEqual({ ...ours, binary: true, boundingBox: theirs.boundingBox });
  });

  it('an archive opens elsewhere with its run, whose curve is exported', () => {
    const expected = load();
    fissura('pack', 'mix.fissura', '--to', 'mix.zip', '--runs');
    fissura('unpack', 'mix.zip', '--to', 'elsewhere');
    fissura('export', join('elsewhere', 'mix.fissura'), '--to', 'curve.csv');
    const { rows, columns } = JSON.parse(fissura('info', 'curve.csv', '--json'));
    expect([rows, columns[2]]).toMatchObject([2, { name: 'load', unit: 'N', max: expect.closeTo(expected, 6) }]);
  });

  it.each([
    [['info', 'nothing.msh'], /no such file/],
    [['export', 'mesoscale-beam', '--to', 'a.pvd'], /no run yet/],
    [['export', 'mesoscale-beam', '--to', 'a.step'], /format is not written/],
  ])('%j ends with status 2 and one line', (args, message) => {
    const { status, stderr } = call(...args);
    expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(message)]]);
  });
});
