import { describe, expect, it } from 'vitest';
import {
  column,
  cracking,
  distortion,
  expectNear,
  inclination,
  openCracks,
  peakOf,
  thermalShock,
} from '../support/cracks';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { box, elastic, point, solve, stage } from '../support/models';

const GARCIA_ALVAREZ = {
  source: 'García-Álvarez, Gettu and Carol (2012): 4890 to 5410 N',
  fitted: 'nothing here; E, ft and Gf are from this beam’s model in pypd, which may have fitted them',
};
const KALTHOFF = {
  method: 'embedded-quad',
  source: 'Kalthoff’s test, as quoted by Stanic et al.',
  fitted: 'nothing; the steel is that of Stanic et al.',
};

describe.each([
  ['embedded-quad', 'exponential'],
  ['embedded-return-mapping', 'tensile'],
  ['augmented-fem', 'exponential'],
])('García-Álvarez’s beam by %s', (method, law) => {
  const fine = { on: box([-56, 18], [-5, 80]), size: 4 };
  it.each([
    ['a grid of 2.5 mm', { type: 'structured', element: 'quad4', size: 2.5 }],
    ['a grid of 5 mm', { type: 'structured', element: 'quad4', size: 5 }],
    ['unstructured quadrilaterals', { type: 'triangles', element: 'tri6', size: 12, refinements: [fine] }],
  ])('on %s peaks within 15 per cent of the measured band, and its crack turns to the load', (elements, mesh) => {
    const run = solve(
      example('eccentric-notch-beam', { mesh, 'method.type': method, 'materials.concrete.law.type': law }),
    );
    const cracks = openCracks(run, 0.2).sort((a, b) => a.y - b.y);
    const [lower, upper] = [cracks.slice(0, cracks.length / 3), cracks.slice(cracks.length / 3)].map(inclination);
    expect(run.status).toBe('completed');
    verify(
      {
        ...GARCIA_ALVAREZ,
        method,
        name: `Beam with an eccentric notch, on ${elements}: peak, N`,
        atLeast: 0.85 * 4890,
        atMost: 1.15 * 5410,
      },
      peakOf(run),
    );
    // Without tracking, constant jumps lock after the peak in quadrilaterals as distorted as the thirds of a triangle.
    if (method !== 'embedded-quad' || mesh.type === 'structured')
      expect(run.curve('load').at(-1)).toBeLessThan(0.7 * peakOf(run));
    expect(cracks.at(-1).x).toBeGreaterThan(-40);
    expect(cracks.at(-1).y).toBeGreaterThan(45);
    expect(Math.abs(lower - upper)).toBeGreaterThan(2);
  });
});

it('a thermal shock gives more cracks the harder it is', () => {
  const counts = [2, 4, 8].map((intensity) => {
    const run = solve(thermalShock(intensity));
    const opening = run.field('crackOpening').slice(0, 80);
    expect(run.status).toBe('completed');
    return opening.filter((value, i) => value > 0.2 && value >= (opening[i - 1] ?? 0) && value > (opening[i + 1] ?? 0))
      .length;
  });
  expect(counts[0]).toBeGreaterThan(1);
  expect(counts[1]).toBeGreaterThan(counts[0]);
  expect(counts[2]).toBeGreaterThan(counts[1]);
});

it('a distorted strip takes no more energy beyond Gf than the paper’s 20%', () => {
  const { concrete } = example('embedded-quad-element').materials;
  const changes = {
    ...{
      'geometry.size': [400, 200],
      'mesh.divisions': [9, 6],
      'stages.0.control': { type: 'displacement', steps: 100 },
    },
    'materials.weak': { ...concrete, law: { ...concrete.law, tensileStrength: 2.85 } },
    regions: [
      { on: 'all', material: 'concrete' },
      ...[0, 170].map((y) => ({ on: box([185, y], [215, y + 30]), material: 'weak' })),
    ],
  };
  const run = solve(example('embedded-quad-element', changes), { reshape: distortion(0.3) });
  expect(run.status).toBe('completed');
  const paper = { method: 'embedded-quad', source: 'From the exact 400 to the excess of 20.3% in Stanic et al.' };
  verify(
    { ...paper, name: 'Distorted strip: work, N mm', atLeast: 0.98 * 400, atMost: 1.203 * 400 },
    run.energies.external,
  );
});

it('Nooru-Mohamed’s panel, sheared and then pulled, cracks from both notches', () => {
  const law = {
    type: 'exponential',
    tensileStrength: 3,
    fractureEnergy: 0.07,
    shearStrength: 2.4,
    shearFractureEnergy: 0.1,
  };
  const held = ['ymin', 'right_lower'].map((on) => ({ on, x: 0 }));
  const run = solve({
    ...example('embedded-quad-element'),
    space: { type: 'plane-stress', thickness: 50 },
    geometry: { type: 'double-notched-panel', size: [200, 200], notchDepth: 25, notchWidth: 5 },
    mesh: { type: 'structured', element: 'quad4', size: 5 },
    materials: { concrete: cracking(law), glued: elastic() },
    regions: [
      { on: 'all', material: 'glued' },
      { on: box([15, 30], [185, 170]), material: 'concrete' },
    ],
    stages: [
      stage(
        [...held, { on: 'ymin', y: 0 }, { on: 'ymax', y: 0 }],
        { type: 'load', steps: 5 },
        { loads: [{ type: 'force', on: 'left_upper', x: 10000 }] },
      ),
      stage([{ on: 'ymax', y: 0.08 }], { type: 'displacement', steps: 60, stepGrowth: 4 }),
    ],
    monitors: { load: { type: 'reaction', on: 'ymax', direction: 'y' } },
  });
  const cracks = openCracks(run, 0.3);
  expect(run.status).toBe('completed');
  expect(run.curve('load').at(-1)).toBeLessThan(0.6 * peakOf(run));
  expect(cracks.some(({ x, y }) => x < 100 && x > 50 && y < 92)).toBe(true);
  expect(cracks.some(({ x, y }) => x > 100 && x < 150 && y > 108)).toBe(true);
});

it('a strip with a hole slips at about 45°, with the same peak on three meshes', () => {
  const vertices = [
    [0, 0],
    [80, 0],
    [80, 160],
    [0, 160],
  ];
  const peaks = [10, 7, 5].map((size) => {
    const run = solve(
      example('embedded-shear-block', {
        'space.thickness': 1,
        geometry: { type: 'polygon', vertices, holes: [{ type: 'circle', centre: [40, 80], radius: 10 }] },
        mesh: { type: 'triangles', element: 'tri6', size: 1.5 * size },
        'materials.steel.orientation': { type: 'stress', prefer: [1, 1] },
        'method.crackSpacing': 15,
        regions: [{ on: 'all', material: 'steel' }],
        stages: [
          stage(
            [
              { on: 'ymin', y: 0 },
              { on: point(0, 0), x: 0 },
              { on: 'ymax', y: 1.2 },
            ],
            { type: 'displacement', steps: 100 },
          ),
        ],
        monitors: { load: { type: 'reaction', on: 'ymax', direction: 'y' } },
      }),
    );
    expect(run.curve('load').at(-1)).toBeLessThan(0.9 * peakOf(run));
    const angles = openCracks(run, 0.1).map(({ normal }) => (Math.acos(Math.abs(normal[1])) * 180) / Math.PI);
    const theory = { method: 'embedded-return-mapping', source: 'The plane of the largest shear' };
    verify(
      { ...theory, name: 'Strip with a hole: mean angle of the band, degrees', expected: 45, within: 5 },
      angles.reduce((a, b) => a + b) / angles.length,
    );
    return peakOf(run);
  });
  expectNear(Math.max(...peaks), Math.min(...peaks), 0.04);
});

it('the four-point shear beam snaps back, with the same peak on three meshes', () => {
  const fine = (size) => [{ on: box([-2, 40], [80, 200]), size }];
  const meshes = [
    { type: 'structured', element: 'quad4', size: 8 },
    { type: 'structured', element: 'quad4', size: 16, refinements: fine(4) },
    { type: 'triangles', element: 'tri6', size: 30, refinements: fine(12) },
  ];
  const peaks = meshes.map((mesh) => {
    const run = solve(example('four-point-shear', { mesh }));
    const deflection = run.curve('deflection');
    expect(run.status).toBe('completed');
    expect(deflection.some((value, step) => value < 0.99 * Math.max(...deflection.slice(0, step + 1)))).toBe(true);
    return peakOf(run);
  });
  expectNear(Math.max(...peaks), Math.min(...peaks), 0.03);
});

it('arc-length control follows the four-point shear beam as dissipation control does', () => {
  const [byEnergy, byArc] = [{}, { 'stages.0.control': { type: 'arc-length', firstStep: 0.1 } }].map((changes) =>
    solve(example('four-point-shear', changes)),
  );
  expect(byArc.reason).toMatch(/fell below/);
  expectNear(peakOf(byArc), peakOf(byEnergy), 0.01);
  // The two stop at different loads, so they are compared at a third of the peak.
  const [first, second] = [byArc, byEnergy].map(({ curve, steps }) => {
    const [load, level] = [curve('load'), peakOf(byEnergy) / 3];
    const at = load.findLastIndex((value) => value > level);
    const [before, after] = [at, at + 1].map((step) => steps[step].energies.dissipated);
    return before + ((after - before) * (load[at] - level)) / (load[at] - load[at + 1]);
  });
  expectNear(first, second, 0.03);
});

it('Kalthoff’s plate cracks at about 70°, and the crack from its far edge branches', () => {
  const { analysis, mesh, field, steps } = solve(example('kalthoff-embedded'));
  const cracks = openCracks({ mesh, field });
  for (const isOuter of [(y) => y > 150 && y < 180, (y) => y < 50 && y > 20])
    verify(
      { ...KALTHOFF, name: 'Kalthoff’s plate: angle of the cracks, degrees', expected: 70, within: 5 },
      inclination(cracks.filter(({ y }) => isOuter(y))),
    );
  expect(cracks.filter(({ x, y }) => x > 75 && Math.abs(y - 100) < 4).length).toBeGreaterThan(10);
  for (const side of [-1, 1])
    expect(cracks.some(({ x, y }) => x > 55 && x < 70 && side * (y - 100) > 8 && side * (y - 100) < 18)).toBe(true);
  // Elements that feed on vibration would make this fall.
  const errors = column({ analysis, steps }, 'crack.energyError');
  const dissipated = steps.map(({ energies }, step) => energies.dissipated + errors[step]);
  expect(dissipated.at(-1)).toBeGreaterThan(0.95 * Math.max(...dissipated));
  expect(Math.max(...column({ analysis, steps }, 'crack.branching'))).toBeGreaterThan(1);
});
