import { describe, expect, it } from 'vitest';
import { limitingPower } from '../../src-solver/model/cut/history-columns';
import { requireProject } from '../../src-solver/project/validate';
import {
  analysisOf,
  column,
  cracking,
  distortion,
  expectNear,
  inclination,
  interpolate,
  openCracks,
  peakOf,
  thermalShock,
} from '../support/cracks';
import { largestError, verify } from '../support/evidence';
import { example } from '../support/examples';
import { box, elastic, HELD_LEFT, plate, refusalOf, relativeError, solve, stage } from '../support/models';

const QUAD = { method: 'embedded-quad', source: 'Closed form, for a case of Stanic et al.' };
const MOSLER = { method: 'embedded-return-mapping', source: 'Mosler (2005)' };
const BAND = { method: 'embedded-return-mapping', source: 'Closed form, for a case of Mosler (2005)' };
const AUGMENTED = { method: 'augmented-fem', source: 'Closed form' };
const WAVES = { method: 'finite-elements', source: 'Closed form for waves in a bar' };

describe('the embedded quadrilateral', () => {
  it('follows its law through a cycle', () => {
    const run = solve(example('embedded-quad-element'));
    const [load, end] = ['load', 'elongation'].map(run.curve);
    verify({ ...QUAD, name: 'One element: peak, N', expected: 6000, tolerance: 0.005 }, peakOf(run));
    for (const [at, expected] of [
      [0.05, 3351],
      [0.1 - 1e-9, 1439],
      [0.2, 303.3],
    ])
      verify(
        { ...QUAD, name: `One element: load at ${at.toFixed(2)} mm, N`, expected, tolerance: 0.005 },
        interpolate(end, load, at),
      );
    verify(
      { ...QUAD, name: 'One element: stiffness in unloading, N/mm', expected: 1439 / 0.1, tolerance: 0.005 },
      load[30] / end[30],
    );
    verify(
      { ...QUAD, name: 'One element: stiffness in compression, N/mm', expected: 300000, tolerance: 0.005 },
      Math.min(...load) / Math.min(...end),
    );
    verify(
      { ...QUAD, name: 'One element: work of opening, N mm', expected: 400, tolerance: 0.005 },
      column(run, 'crack.openingWork').at(-1),
    );
  });

  it.each([
    [7, 4],
    [15, 8],
  ])('parts a strip of %i × %i elements by one crack', (...divisions) => {
    const { concrete } = example('embedded-quad-element').materials;
    const weak = (y) => ({ on: box([199, y], [201, y + 200 / divisions[1]]), material: 'weak' });
    const run = solve(
      example('embedded-quad-element', {
        ...{
          'geometry.size': [400, 200],
          'mesh.divisions': divisions,
          'stages.0.control': { type: 'displacement', steps: 100 },
        },
        'materials.weak': { ...concrete, law: { ...concrete.law, tensileStrength: 2.85 } },
        regions: [{ on: 'all', material: 'concrete' }, weak(0), weak(200 - 200 / divisions[1])],
      }),
    );
    verify(
      {
        ...QUAD,
        source: 'Stanic et al.',
        name: 'Regular strip: length of the crack, mm',
        expected: 200,
        tolerance: 0.02,
      },
      openCracks(run).reduce((sum, { ends }) => sum + Math.hypot(ends[0][0] - ends[1][0], ends[0][1] - ends[1][1]), 0),
    );
    verify({ ...QUAD, name: 'Regular strip: work, N mm', expected: 400, tolerance: 0.02 }, run.energies.external);
    verify(
      { ...QUAD, name: 'Regular strip: load at 0.1 mm, N', expected: 1566, tolerance: 0.02 },
      interpolate(run.curve('elongation'), run.curve('load'), 0.1),
    );
  });

  it('takes a mild thermal shock without a crack, at the exact surface stress', () => {
    const run = solve(thermalShock(0.9, { 'stages.0.control.steps': 4 }));
    expect(column(run, 'crack.area').at(-1)).toBe(0);
    // The mean of erfc over the first row of elements, which is 0.5 deep.
    verify(
      {
        ...QUAD,
        name: 'Mild thermal shock: stress at the surface',
        expected: 0.6124 * 0.9 * 0.93706,
        tolerance: 0.001,
      },
      run.field('stress')[0],
    );
    expectNear(run.energies.elastic, run.energies.external, 1e-6);
  });

  it('has the limiting power of Kalthoff’s steel', () => {
    verify(
      { ...QUAD, name: 'Kalthoff’s steel: limiting power of one crack, N mm/s', expected: 0.558e9, tolerance: 0.002 },
      limitingPower(requireProject(example('kalthoff-embedded'))),
    );
  });
});

describe('the jump by return mapping', () => {
  it.each([
    ['24 regular elements', {}, undefined],
    [
      '119 irregular ones',
      { 'mesh.divisions': [17, 7], 'regions.1.on': { type: 'ball', centre: [40, 15], radius: 2 } },
      distortion(0.3),
    ],
  ])('shears a block of %s along one level band', (_, changes, reshape) => {
    const run = solve(example('embedded-shear-block', changes), { reshape });
    const [load, shift] = ['load', 'shift'].map(run.curve);
    verify({ ...MOSLER, name: 'Sheared block: peak, N', expected: 360e3, tolerance: 0.005 }, peakOf(run));
    verify(
      { ...BAND, name: 'Sheared block: load at 1 mm, N', expected: 216.2e3, tolerance: 0.005 },
      interpolate(shift, load, 1),
    );
    verify(
      { ...MOSLER, name: 'Sheared block: shift at zero load, mm', expected: 2.25, tolerance: 0.005 },
      2 + interpolate(shift, load, 2) / (interpolate(shift, load, 1) - interpolate(shift, load, 2)),
    );
    verify(
      { ...BAND, name: 'Sheared block: dissipation, N mm', expected: 405e3, tolerance: 0.005 },
      run.energies.dissipated,
    );
    verify(
      { ...MOSLER, name: 'Sheared block: slope of the band, degrees', atMost: 0.01 },
      inclination(openCracks(run, 0)),
    );
  });

  it.each([0, 10, 20, 30, 40, 50, 60, 70, 80, 90])(
    'parts a round bar at 45°, with the seed turned by %i°',
    (degrees) => {
      const [sine, cosine] = [Math.sin, Math.cos].map((of) => of((degrees * Math.PI) / 180));
      const changes = {
        'mesh.size': 7.5,
        'regions.1.on': box([0, 35, 0], [5, 42, 5]),
        'materials.seed.orientation.normal': [sine, 1, cosine],
      };
      const run = solve(
        example('embedded-round-bar', { ...changes, 'stages.0.control': { type: 'displacement', steps: 62 } }),
      );
      const [load, end] = ['load', 'elongation'].map(run.curve);
      const peak = (900 * load[1]) / ((206900 * end[1]) / 80);
      verify({ ...BAND, name: 'Round bar: peak, N', expected: peak, tolerance: 0.01 }, peakOf(run));
      verify(
        {
          ...BAND,
          name: 'Round bar: load at 1 mm, N',
          expected: (peak * (1.591 - 1)) / (1.591 - 0.348),
          tolerance: 0.01,
        },
        interpolate(end, load, 1),
      );
      const errors = openCracks(run).map(({ normal }) => relativeError(Math.abs(normal[1]), Math.SQRT1_2));
      verify(
        { ...BAND, name: 'Round bar: largest relative error in the cosine of the band’s 45°', atMost: 1e-6 },
        largestError(errors),
      );
    },
  );
});

it('an augmented element softens linearly to separation', () => {
  const run = solve(example('augmented-element'));
  const [load, end] = ['load', 'elongation'].map(run.curve);
  const opening = end.map((value, step) => value - load[step] / 28000);
  verify({ ...AUGMENTED, name: 'One element: peak, N', expected: 17.5, tolerance: 0.005 }, peakOf(run));
  verify(
    { ...AUGMENTED, name: 'One element: load at an opening of 0.05714 mm, N', expected: 8.75, tolerance: 0.005 },
    interpolate(opening, load, 0.05714),
  );
  verify(
    { ...AUGMENTED, name: 'One element: elongation at separation, mm', expected: 0.1143, tolerance: 0.005 },
    end[load.findIndex((value, step) => step > 0 && value < 1e-3)],
  );
  verify({ ...AUGMENTED, name: 'One element: work, N mm', expected: 1, tolerance: 0.005 }, run.energies.external);
});

it.each(['embedded-quad', 'embedded-return-mapping', 'augmented-fem'])(
  '%s follows the snap-back of a long bar',
  (type) => {
    const law = (tensileStrength) =>
      cracking({ type: 'piecewise-linear', tensileStrength, fractureEnergy: 0.1 }, { poissonRatio: 0 });
    const loads = [{ type: 'force', on: 'xmax', x: 100 }];
    const run = solve(
      plate({
        geometry: { type: 'rectangle', size: [1100, 50] },
        mesh: { type: 'structured', element: 'quad4', divisions: [11, 1] },
        method: { type },
        materials: { body: law(3.3), weak: law(3) },
        regions: [
          { on: 'all', material: 'body' },
          { on: box([500, 0], [600, 50]), material: 'weak' },
        ],
        stages: [stage(HELD_LEFT, { type: 'dissipation', increment: 0.2 }, { loads, stopWhen: { belowPeak: 0.1 } })],
      }),
    );
    const [load, end] = ['load', 'end'].map(run.curve);
    expect(run.status).toBe('completed');
    const exact = { method: type, source: 'Closed form' };
    const endAt = (force) => (force / 50) * (1100 / 30000) + (0.2 / 3) * (1 - force / 150);
    const errors = load.map((force, step) => relativeError(end[step], endAt(force))).slice(1);
    verify({ ...exact, name: 'Bar that snaps back: peak, N', expected: 150, tolerance: 0.001 }, peakOf(run));
    verify(
      { ...exact, name: 'Bar that snaps back: largest relative error in elongation', atMost: 0.002 },
      largestError(errors),
    );
  },
);

describe('Newmark’s rule', () => {
  const speed = Math.sqrt(30000 / 2.4e-9);
  const bar = (dynamic, changes = {}) =>
    plate({
      geometry: { type: 'rectangle', size: [100, 4] },
      mesh: { type: 'structured', element: 'quad4', divisions: [50, 1] },
      materials: { body: { ...elastic(30000, 0), density: 2.4e-9 } },
      stages: [
        {
          type: 'dynamic',
          duration: 200 / speed,
          steps: 100,
          timeStep: 0.5 / speed,
          constraints: HELD_LEFT,
          ...dynamic,
        },
      ],
      ...changes,
    });
  const SUDDEN = { loads: [{ type: 'traction', on: 'xmax', x: 1, history: { type: 'step' } }] };
  const balanceOf = (run) =>
    (run.energies.elastic + run.energies.dissipated + column(run, 'energy.kinetic').at(-1)) / run.energies.external;

  it.each(['quad4', 'tri3', 'tri6', 'quad8'])('doubles the static stretch under a sudden load with %s', (element) => {
    const run = solve(bar(SUDDEN, { mesh: { type: 'structured', element, divisions: [50, 1] } }));
    verify(
      { ...WAVES, name: 'Sudden load on a bar: largest stretch, mm', expected: 200 / 30000, tolerance: 0.015 },
      run.curve('end').at(-1),
    );
    expectNear(balanceOf(run), 1, 1e-5);
  });

  it('meets a prescribed velocity with the bar’s impedance', () => {
    const run = solve(
      bar({ duration: 150 / speed, constraints: [...HELD_LEFT, { on: 'xmax', velocity: { x: 100 } }] }),
    );
    const later = run.curve('load').slice(20);
    verify(
      { ...WAVES, name: 'Velocity on a bar: mean reaction, N', expected: 4 * 2.4e-9 * speed * 100, tolerance: 0.01 },
      later.reduce((a, b) => a + b) / later.length,
    );
  });

  it('comes to rest under damping', () => {
    const run = solve(
      bar({ ...SUDDEN, duration: 2000 / speed, timeStep: 5 / speed, damping: (Math.PI * speed) / 100 }),
    );
    verify(
      { ...WAVES, name: 'Damped bar: stretch at rest, mm', expected: 100 / 30000, tolerance: 1e-3 },
      run.curve('end').at(-1),
    );
    expectNear(balanceOf(run), 1, 1e-4);
  });

  it('needs a density', () => {
    expect(refusalOf(() => solve(bar(SUDDEN, { materials: { body: elastic() } })))).toMatch(
      /materials.body.density: a dynamic stage needs it/,
    );
  });
});

describe('a run resumes to the last bit', () => {
  const beam = (method) =>
    example('eccentric-notch-beam', { 'mesh.size': 10, 'method.type': method, 'stages.0.control.steps': 16 });
  const shortWall = {
    'geometry.length': 440,
    'geometry.courses': 4,
    'mesh.size': 110,
    'stages.1.constraints.0.x': 0.3,
    'stages.1.control.steps': 14,
  };
  const plastic = cracking(
    { type: 'slip', shearStrength: 450, softeningModulus: 200 },
    {
      youngsModulus: 206900,
      plasticity: { cohesion: 300, frictionAngle: 0, dilationAngle: 0, hardeningModulus: 20000 },
      scatter: 0.01,
    },
  );

  it.each(
    Object.entries({
      ...Object.fromEntries(
        ['embedded-quad', 'embedded-return-mapping', 'augmented-fem'].map((method) => [method, beam(method)]),
      ),
      'rigid joints': example('rock-compression', {
        'mesh.size': 0.1,
        'stages.1.control.steps': 4,
        'stages.2.control.steps': 12,
      }),
      masonry: example('masonry-wall', shortWall),
      'bands after plastic flow': example('embedded-shear-block', {
        'materials.steel': plastic,
        'stages.0.control': { type: 'displacement', steps: 16 },
      }),
      'thermal shock': thermalShock(4, {
        'geometry.size': [5, 5],
        'mesh.divisions': [10, 10],
        'stages.0.control.steps': 16,
      }),
      dynamics: example('kalthoff-embedded', {
        'mesh.size': 3.8,
        'stages.0.duration': 3.2e-5,
        'stages.0.steps': 16,
        'stages.0.timeStep': 1e-6,
        'stages.0.constraints.0.velocity.x': 30000,
      }),
    }),
  )('with %s', (_, document) => {
    const [whole, resumed] = [analysisOf(document), analysisOf(document)];
    const expected = [];
    whole.begin();
    for (const event of whole.run()) {
      if (event.type !== 'step') continue;
      if (event.step === 11) resumed.restore(structuredClone(whole.checkpoint()));
      if (event.step > 11) expected.push(event);
    }
    expect(expected.at(-1).energies.dissipated).toBeGreaterThan(0);
    expect([...resumed.run()].filter(({ type }) => type === 'step')).toEqual(expected);
    expect(resumed.fields()).toEqual(whole.fields());
  });
});
