import { describe, expect, it } from 'vitest';
import {
  formatChanges,
  formatList,
  initialStudy,
  parseChanges,
  parseList,
} from '../../../src-renderer/studies/study-entries';
import { convertProject } from '../../../src-solver/project/declarations/declarations';
import { fileReferences } from '../../../src-solver/project/document/file-references';
import { TEMPLATES } from '../../../src-solver/project/templates';
import { requireProject } from '../../../src-solver/project/validate';
import { planSeries } from '../../../src-solver/studies/cases';
import { example } from '../../support/examples';
import { plate, refusalOf, relativeError, solve } from '../../support/models';
import { bar, FT, GF } from '../../support/studies';

function plan(base, study = base.study) {
  const document = { ...base, study };
  const project = requireProject(document);
  return planSeries(document, project, project.study);
}

it('sweeps every combination, a seed at a time', () => {
  const parameters = [
    { key: FT, values: [2, 3] },
    { key: 'mesh.element', values: ['quad4', 'tri3'] },
  ];
  const cases = plan(bar({ seed: 7 }), { type: 'sweep', parameters, seeds: 2 });
  expect(
    cases.map(({ document: { seed, materials, mesh } }) => `${seed} ${materials.body.tensileStrength} ${mesh.element}`),
  ).toEqual([7, 8].flatMap((seed) => ['2 quad4', '2 tri3', '3 quad4', '3 tri3'].map((rest) => `${seed} ${rest}`)));
  expect(cases[1].group).toBe('tensileStrength 2, element tri3');
});

describe('a size series', () => {
  it('scales the dog-bone, its gauges and its eccentricity, and keeps its thickness, grains, elements and materials', () => {
    const base = example('dog-bone-sizes');
    const { aggregates, mesh, materials, space } = requireProject(base);
    const { document, ligament } = plan(base).find(({ values }) => values.size === 200);
    expect(document.geometry).toEqual({ type: 'dog-bone', size: [200, 300], neckWidth: 120, radius: 145 });
    expect(document.platens.map(({ offset }) => offset[0])).toEqual([200 / 50, 200 / 50]);
    expect(document).toMatchObject({ aggregates, mesh, materials, space });
    expect(ligament.area).toBe(12000);
  });

  it('scales the zone of grains, the loading and, if asked, the mesh and the thickness', () => {
    const study = {
      type: 'size-effect',
      sizes: [100, 50],
      scaleMesh: true,
      scaleThickness: true,
      keep: ['geometry.notchWidth'],
    };
    expect(plan(example('mesoscale-beam'), study)[0].document).toMatchObject({
      space: { thickness: 100 },
      geometry: { span: 250, depth: 100, notchDepth: 50, notchWidth: 2, loadWidth: 10 },
      aggregates: { minSize: 2.5, zone: { min: [-50, 0], max: [50, 100] } },
      mesh: { size: 8, aggregateSize: 0.8 },
      stages: [{ loads: [{ y: -4000 }], control: { target: 1.2 } }],
    });
  });

  it.each([false, true])('shows no size effect in an elastic body (mesh scaled: %s)', (scaleMesh) => {
    const [, large] = plan(plate(), { type: 'size-effect', sizes: [10, 30], scaleMesh });
    expect(large.document.mesh.divisions).toEqual(scaleMesh ? [5, 2] : [15, 6]);
    expect(relativeError(solve(large.document).curve('load')[1] * large.ligament.stressPerLoad, 3)).toBeLessThan(1e-6);
  });
});

it('refines sizes but not the places of refinements', () => {
  const refinements = [{ on: { type: 'ball', centre: [5, 2], radius: 1 }, size: 0.4 }];
  const [{ document }] = plan(plate({ mesh: { type: 'triangles', size: 2, refinements } }), {
    type: 'mesh-convergence',
    factors: [0.5, 1],
  });
  expect(document.mesh).toMatchObject({ size: 1, refinements: [{ ...refinements[0], size: 0.2 }] });
});

it.each([
  [{ type: 'variants', variants: [{ name: 'a' }, { name: 'a' }] }, /variants\.1: "a" is listed twice/],
  [{ type: 'variants', variants: [{ name: 'a', set: { units: 'N-m' } }] }, /cannot change "units"/],
  [{ type: 'variants', variants: [{ name: 'weak', set: { [FT]: -1 } }] }, /with weak, .*must be above 0/],
  [{ type: 'sweep', seeds: 600, parameters: [{ key: FT, values: [1, 2] }] }, /1200 runs/],
  [{ type: 'ensemble', seeds: 2, y: 'lode' }, /study\.y: .*Did you mean "load"/],
  [{ type: 'size-effect', sizes: [1, 2], keep: ['geometry.notch'] }, /keep\.0: the project has no value/],
])('refuses %j', (study, message) => expect(refusalOf(() => plan(bar(), study))).toMatch(message));

it('converts a study’s values with the units of their keys, and finds the files among them', () => {
  const inMetres = (study) => convertProject(bar({ study }), 'N-m').study;
  expect(inMetres({ type: 'sweep', parameters: [{ key: GF, values: [0.1] }] }).parameters[0].values).toEqual([100]);
  expect(inMetres({ type: 'calibration', parameters: [{ key: FT, min: 1, max: 2 }] }).parameters[0]).toMatchObject({
    min: 1e6,
    max: 2e6,
  });
  const set = { geometry: { type: 'mesh-file', path: 'a.msh' }, 'space.thickness': 50 };
  const study = { type: 'variants', variants: [{ name: 'file', set }] };
  expect(inMetres(study).variants[0].set).toEqual({
    geometry: { ...set.geometry, scale: 0.001 },
    'space.thickness': 0.05,
  });
  expect(fileReferences(bar({ study }))).toEqual([
    { path: ['study', 'variants', 0, 'set', 'geometry', 'path'], reference: 'a.msh' },
  ]);
});

it.each(TEMPLATES)('offers studies of $name that can be planned as they stand', ({ document }) => {
  const withSize = document.geometry.type === 'polygon' ? [] : ['size-effect'];
  for (const type of ['ensemble', 'sweep', 'mesh-convergence', 'variants', ...withSize])
    expect(plan(document, initialStudy(document, type)).length).toBeGreaterThan(0);
});

it('reads back the lists and changes that its form shows', () => {
  for (const list of [
    [1, 2.5],
    ['tri3', 'a, b', '7'],
    [[1, 2], { type: 'mazars' }, 'word', null],
  ])
    expect(parseList(formatList(list))).toEqual(list);
  const changes = {
    'mesh.size': 2,
    title: 'a = b',
    description: 'two\nlines',
    method: { type: 'x' },
    aggregates: null,
  };
  expect(parseChanges(formatChanges(changes))).toEqual(changes);
  expect(parseChanges('mesh.size 2')).toBeUndefined();
});

it('has the mesoscale beam as the model of beam-ensemble', () => {
  const [own, beam] = ['beam-ensemble', 'mesoscale-beam'].map(example);
  expect(own).toMatchObject({ ...beam, title: own.title, description: own.description });
  expect(own.study.seeds).toBeGreaterThanOrEqual(5);
});

it('refuses a size series of a drawing without a scale, and a mesh series whose divisions would be rounded', () => {
  const drawn = { ...bar(), geometry: { type: 'dxf-file', path: 'bar.dxf' }, mesh: { type: 'triangles', size: 5 } };
  expect(() => plan(drawn, { type: 'size-effect', baseSize: 100, sizes: [100, 200, 400] })).toThrow(/geometry.scale/);
  const series = (count) =>
    plan(
      { ...bar(), mesh: { type: 'structured', element: 'quad4', divisions: [count, 1] } },
      { type: 'mesh-convergence', factors: [2, 1, 0.5] },
    );
  expect(series(6).map(({ document }) => document.mesh.divisions[0])).toEqual([3, 6, 12]);
  expect(() => series(5)).toThrow(/5 cannot be divided/);
});

it('converts the values of a study of methods by each method’s own declarations', () => {
  const study = { type: 'methods', methods: [{ method: 'xfem' }, { method: 'ldpm', set: { 'method.minSize': 8 } }] };
  expect(convertProject({ ...bar(), study }, 'N-m').study.methods[1].set).toEqual({ 'method.minSize': 0.008 });
});

it('finds the sieve file of particles with flow', () => {
  const method = { type: 'periodic-cell', particles: { grading: { type: 'sieve-file', path: 'sieves.csv' } } };
  expect(fileReferences({ method }).map(({ reference }) => reference)).toEqual(['sieves.csv']);
});
