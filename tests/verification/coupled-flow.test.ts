import { describe, expect, it } from 'vitest';
import { convertProject } from '../../src-solver/project/declarations/declarations';
import { buildAnalysis } from '../../src-solver/runtime/building/model';
import {
  CONCRETE,
  CONDUCTIVITY,
  CRACKING,
  ELIAS,
  extra,
  inFull,
  largest,
  prism,
  sealedTension,
  STEP,
  terzaghi,
  underTraction,
  withConcrete,
  withMethod,
} from '../support/coupled';
import { verify } from '../support/evidence';
import { example, readings } from '../support/examples';
import { box, plate, point, refusalOf, relativeError, solve } from '../support/models';

const [FULL, HOMOGENISED] = ['coupled-particles', 'homogenised-particles'];
const SMALL_CELL = { cellSize: 0.022 };

describe('Terzaghi’s prism', () => {
  it('follows the series under a sudden pressure', () => {
    const model = solve(example('terzaghi-prism'));
    const [exact, times] = [terzaghi(), model.steps.map(({ time }) => time)];
    const [elongation, pressure, tenth] = [
      model.curve('elongation'),
      model.curve('farPressure'),
      times.indexOf(288700),
    ];
    const claim = { method: HOMOGENISED, source: 'Terzaghi’s series', tolerance: 0.03 };
    verify({ ...claim, name: 'Final elongation (µm)', expected: 16.57 }, 1e6 * elongation.at(-1));
    verify({ ...claim, name: 'Elongation at τ = 0.1 (µm)', expected: 11.56 }, 1e6 * elongation[tenth]);
    verify({ ...claim, name: 'Pressure at the sealed end at τ = 0.1 (MPa)', expected: 0.5255 }, pressure[tenth] / 1e6);
    // Before τ = 0.01 the front lies within the first two of the five bricks.
    for (const [step, time] of [...times.entries()].filter(([, time]) => time > 0.01 * exact.secondsPerTau)) {
      expect(Math.abs(elongation[step] / exact.elongation - exact.swelling(time))).toBeLessThan(0.03);
      expect(Math.abs(pressure[step] / 1e6 - exact.farPressure(time))).toBeLessThan(0.03);
    }
    expect(largest(extra(model, 'fluid.imbalance'))).toBeLessThan(1e-6);
  });

  it.each([
    [61.73e6, 2.043e3, 33.1],
    [61.73e9, 1.011e6, 16.38],
  ])('consolidates under a traction, with Mb = %d Pa', (biotModulus, pressure, shortening) => {
    const { curve } = solve(underTraction(example('terzaghi-prism'), biotModulus));
    const claim = (name) => ({
      method: HOMOGENISED,
      name: `${name}, Mb = ${biotModulus / 1e6} MPa`,
      source: 'Terzaghi’s series',
      tolerance: 0.03,
    });
    verify({ ...claim('Undrained pressure (Pa)'), expected: pressure }, curve('farPressure')[1]);
    verify({ ...claim('Undrained shortening (µm)'), expected: shortening }, -1e6 * curve('elongation')[1]);
    verify({ ...claim('Drained shortening (µm)'), expected: 33.13 }, -1e6 * curve('elongation').at(-1));
  });

  it('is of the second order in time', () => {
    const document = withMethod(example('terzaghi-prism'), SMALL_CELL);
    const [coarse, middle, fine] = [16, 32, 64].map((steps) =>
      solve({ ...document, stages: [{ ...document.stages[0], steps, stepGrowth: 1 }] })
        .curve('farPressure')
        .at(-1),
    );
    expect(Math.log2((coarse - middle) / (middle - fine))).toBeGreaterThan(1.8);
  });

  it('takes in a prescribed flux or source, particle by particle too', () => {
    const document = withMethod(prism([0.024, 0.02, 0.02]), SMALL_CELL);
    const fluid = [
      { type: 'flux', on: 'xmin', value: 1e-4, history: STEP },
      { type: 'source', on: 'all', value: 2e-3, history: STEP },
    ];
    const supplied = 100 * 0.02 ** 2 * (1e-4 + 0.024 * 2e-3);
    const monitors = { pressure: { type: 'pore-pressure', on: 'all' } };
    const stages = [{ ...document.stages[0], duration: 100, steps: 3, fluid }];
    for (const one of [document, inFull(document)]) {
      const model = solve(withConcrete({ ...one, stages, monitors }, { biotCoefficient: 0 }));
      expect(relativeError(extra(model, 'fluid.stored').at(-1), supplied)).toBeLessThan(1e-9);
      expect(relativeError(readings(model).pressure, (61.73e6 * supplied) / 1000 / (0.024 * 0.02 ** 2))).toBeLessThan(
        1e-9,
      );
    }
  });
});

describe('the hollow cylinder', () => {
  it.each([
    [0, 4.404, 1.19],
    [0.5, 4.746, 3.244],
    [1, 5.088, 5.298],
  ])('expands as theory says with b = %d', (biotCoefficient, inner, outer) => {
    const { expansion, outerExpansion, leak } = readings(
      solve(withConcrete(example('hollow-cylinder'), { biotCoefficient })),
    );
    const claim = (name) => ({
      method: HOMOGENISED,
      name: `${name}, b = ${biotCoefficient}`,
      source: 'Thick ring in plane strain',
      tolerance: 0.03,
    });
    verify({ ...claim('Inner expansion (µm)'), expected: inner }, 1e6 * expansion);
    verify({ ...claim('Outer expansion (µm)'), expected: outer }, 1e6 * outerExpansion);
    verify({ ...claim('Leak (mg/s)'), expected: 0.985 }, 1e6 * leak);
  });

  it('is hardly changed by Cosserat’s rotations, as Rezakhani and Cusatis found', () => {
    const [cauchy, cosserat] = ['cauchy', 'cosserat'].map((continuum) =>
      solve(withMethod(example('hollow-cylinder'), { continuum, divisions: [4, 8, 1], cellSize: 0.03 })),
    );
    expect(cosserat.analysis.unknowns).toBe((7 / 4) * cauchy.analysis.unknowns);
    expect(relativeError(readings(cosserat).expansion, readings(cauchy).expansion)).toBeLessThan(0.03);
  });
});

it('turns Cosserat’s rotations with a body that is turned whole', () => {
  const document = withMethod(prism([0.1, 0.1, 0.1]), { ...SMALL_CELL, continuum: 'cosserat' });
  const constraints = [
    { on: point(0, 0, 0), x: 0, y: 0, z: 0 },
    { on: point(0.1, 0, 0), y: 1e-4, z: 0 },
    { on: point(0, 0.1, 0), z: 0 },
  ];
  const { field } = solve({ ...document, stages: [{ type: 'flow', steps: 1, constraints }] });
  field('rotation').forEach((degrees, at) => expect((degrees * Math.PI) / 180).toBeCloseTo(at % 3 === 2 ? 1e-3 : 0, 8));
});

it('passes the flow of two layers in series, between platens', () => {
  const layered = {
    ...withMethod(prism([0.04, 0.02, 0.02]), SMALL_CELL),
    mesh: { type: 'structured', element: 'hex8', divisions: [2, 1, 1] },
    materials: { concrete: CONCRETE, open: { ...CONCRETE, permeability: 1e-17 } },
    regions: [
      { on: 'all', material: 'concrete' },
      { on: box([0.02, 0, 0], [0.04, 0.02, 0.02]), material: 'open' },
    ],
    platens: [{ on: 'xmax', contact: 'frictionless' }],
    stages: [
      {
        type: 'flow',
        steady: true,
        steps: 1,
        constraints: [
          { on: 'xmin', x: 0 },
          { on: 'ymin', y: 0 },
          { on: 'zmin', z: 0 },
        ],
        loads: [{ type: 'force', on: 'xmax', x: -100 }],
        fluid: [
          { type: 'pore-pressure', on: 'xmin', value: 1e6 },
          { type: 'pore-pressure', on: 'xmax', value: 0 },
        ],
      },
    ],
    monitors: { load: { type: 'reaction', on: 'xmin', direction: 'x' }, leak: { type: 'flow', on: 'xmax' } },
  };
  // The border between the full model's layers follows its tetrahedra.
  for (const [document, tolerance] of [
    [layered, 1e-9],
    [inFull(layered), 0.03],
  ]) {
    const { load, leak } = readings(solve(document));
    expect(relativeError(leak, (CONDUCTIVITY * 1e6 * 0.02 ** 2) / 0.03)).toBeLessThan(tolerance);
    expect(relativeError(load, 100)).toBeLessThan(1e-4);
  }
});

describe('the full model', () => {
  const block = inFull(prism([0.03, 0.025, 0.025]));
  const supports = [
    { on: 'xmin', x: 0 },
    { on: 'ymin', y: 0 },
    { on: 'zmin', z: 0 },
  ];

  it('swells by b p / E0 under a uniform pressure, and passes Darcy’s flow', () => {
    const through = [
      { type: 'pore-pressure', on: 'xmax', value: 0 },
      { type: 'pore-pressure', on: 'xmin', value: 1e6 },
    ];
    const { curve } = solve({
      ...block,
      stages: [through.slice(1), through].map((fluid) => ({
        type: 'flow',
        steady: true,
        steps: 1,
        constraints: supports,
        fluid,
      })),
      monitors: { swelling: { type: 'displacement', on: 'xmax', direction: 'x' }, leak: { type: 'flow', on: 'xmax' } },
    });
    expect(relativeError(curve('swelling')[1], (0.03 * 0.5e6) / 21.5e9)).toBeLessThan(1e-5);
    expect(relativeError(curve('leak')[2], (CONDUCTIVITY * 1e6 * 0.025 ** 2) / 0.03)).toBeLessThan(0.02);
  });
});

describe('sealed tension under Voigt’s constraint', () => {
  const document = sealedTension({
    size: [0.025, 0.025, 0.025],
    ...SMALL_CELL,
    biotCoefficient: 0,
    steps: 8,
    strain: 4e-4,
  });

  it.each([
    [HOMOGENISED, document, 1e-4],
    // Corners that are drawn back onto the surface make its cells a little other than a power diagram.
    [FULL, inFull(document), 5e-3],
  ])('keeps its pressure until cracks draw the water, with %s', (_, one, tolerance) => {
    const model = solve(one);
    const [load, pressure] = ['load', 'pressure'].map(model.curve);
    const swelling = (step) =>
      ['elongation', 'widening', 'deepening'].reduce((sum, name) => sum + model.curve(name).at(step) / 0.025, 0);
    // The bulk modulus is E0 / 3, whatever the walls do to E and ν.
    const elastic = (step) => load.at(step) / 0.025 ** 2 / 21.5e9;
    expect(relativeError(swelling(2), elastic(2))).toBeLessThan(tolerance);
    expect(pressure[2]).toBeCloseTo(1e6, 2);
    // Cracks hold the volume that the stress does not explain, but for those that shear has made and pressure shuts.
    expect(relativeError((1e6 - pressure.at(-1)) / 61.73e6, swelling(-1) - elastic(-1))).toBeLessThan(0.05);
    expect(relativeError(extra(model, 'fluid.stored').at(-1), extra(model, 'fluid.stored')[1])).toBeLessThan(1e-6);
  });
});

describe('a run that cracks', () => {
  const side = 0.022;
  const pulled = withConcrete(
    {
      ...withMethod(prism([side, side, side]), SMALL_CELL),
      mesh: { type: 'structured', element: 'hex8', divisions: [1, 1, 1] },
      stages: [
        {
          type: 'flow',
          duration: 1000,
          steps: 4,
          constraints: [
            { on: 'xmin', x: 0 },
            { on: point(0, 0, 0), y: 0, z: 0 },
            { on: point(0, side, 0), z: 0 },
            { on: 'xmax', x: 1.8e-4 * side },
          ],
          fluid: [
            { type: 'pore-pressure', on: 'ymin', value: 1e5, history: STEP },
            { type: 'pore-pressure', on: 'ymax', value: 0 },
          ],
        },
      ],
      monitors: { load: { type: 'reaction', on: 'xmax', direction: 'x' }, leak: { type: 'flow', on: 'ymax' } },
      accuracy: { tolerance: 1e-3 },
    },
    { cracking: CRACKING },
  );

  it.each([
    [HOMOGENISED, pulled],
    [FULL, inFull(pulled)],
  ])('balances its water and goes on from a checkpoint to the same bits, with %s', (method, document) => {
    const model = solve(document);
    const { project, mesh, context, steps } = model;
    expect(model.status).toBe('completed');
    verify(
      { method, name: 'Imbalance of the fluid while cracks open', source: ELIAS, atMost: 1e-6 },
      largest(extra(model, 'fluid.imbalance')),
    );
    const cracked = steps.findIndex(({ energies }) => energies.dissipated > 0);
    expect(cracked).toBeLessThan(steps.length - 1);
    const [first, second] = [0, 1].map(() => buildAnalysis(project, mesh, context));
    for (const event of first.run()) if (event.type === 'step' && event.step === cracked) break;
    second.restore(structuredClone(first.checkpoint()));
    expect([...second.run()].filter(({ type }) => type === 'step')).toEqual(steps.slice(cracked + 1));
    expect(second.fields()).toEqual(model.analysis.fields());
  });
});

it('gives the same in millimetres', () => {
  const document = sealedTension({
    size: [0.03, 0.03, 0.03],
    ...SMALL_CELL,
    biotCoefficient: 0.5,
    steps: 3,
    strain: 3e-4,
  });
  const [metres, millimetres] = [document, convertProject(JSON.parse(JSON.stringify(document)), 'N-mm')].map((one) =>
    solve(one),
  );
  expect(relativeError(readings(millimetres).load, readings(metres).load)).toBeLessThan(1e-4);
  expect(relativeError(1e6 * readings(millimetres).pressure, readings(metres).pressure)).toBeLessThan(1e-6);
  expect(
    relativeError(1e3 * extra(millimetres, 'fluid.stored').at(-1), extra(metres, 'fluid.stored').at(-1)),
  ).toBeLessThan(1e-9);
});

const small = withMethod(example('terzaghi-prism'), SMALL_CELL);
const withFluid = (...fluid) => ({ ...small, stages: [{ ...small.stages[0], steady: true, fluid }] });

it.each([
  ['a flow stage', plate({ stages: [{ type: 'flow' }] }), /solves no flow/],
  ['a saturated material', plate({ materials: { body: CONCRETE } }), /for particles with flow/],
  ['a monitor of flow', plate({ monitors: { leak: { type: 'flow', on: 'xmax' } } }), /no flow monitor/],
  ['a static stage', { ...small, stages: plate().stages }, /flow stages only/],
  ['a steady flow without a pressure', withFluid(), /needs a known pressure/],
  [
    'two pressures at one edge',
    withFluid(...['xmin', 'ymin'].map((on, value) => ({ type: 'pore-pressure', on, value }))),
    /another pressure/,
  ],
  ['a flux at a point', withFluid({ type: 'flux', on: point(0, 0, 0), value: 1 }), /whole face/],
  [
    'a contact that would snap back',
    withConcrete(small, { cracking: { ...CRACKING, fractureEnergy: 0.05 } }),
    /more than this energy/,
  ],
  ['a cell of a few particles', withMethod(small, { cellSize: 0.01 }), /holds only/],
])('refuses %s where it cannot be honoured', (_, document, message) => {
  expect(refusalOf(() => solve(document))).toMatch(message);
});
