/** Bars with one weak zone, whose curves and energies are known in closed form. */
import { describe, expect, it } from 'vitest';
import { portableBackend } from '../../src-solver/linear/backend';
import { largestError, verify } from '../support/evidence';
import { box, damage, HELD_LEFT, plate, point, solve, stage } from '../support/models';

const EXACT = { method: 'finite-elements', source: 'Closed form' };
const INDEPENDENT = { method: 'finite-elements', source: 'Independent calculation of a bar like Eckardt’s (2009)' };

const [E, FT, GF, AREA] = [30000, 2.7, 0.1, 10];
const WHOLE_ENERGY = { ...EXACT, expected: GF * AREA, tolerance: 0.02 };
const TO_SEPARATION = { stopWhen: { belowPeak: 0.001 } };

/** With ν = 0 the weak element is in uniaxial stress, as the closed form assumes. */
function bar({ length, elements, type = 'exponential', element = 'quad4', stages }) {
  const size = length / elements;
  const law = { poissonRatio: 0, softening: { type, fractureEnergy: GF } };
  const weak = size * Math.floor(elements / 2);
  return plate({
    geometry: { type: 'rectangle', size: [length, AREA] },
    mesh: { type: 'structured', element, divisions: [elements, 1] },
    materials: { sound: damage(law), weak: damage({ ...law, tensileStrength: FT }) },
    regions: [
      { on: 'all', material: 'sound' },
      { on: box([weak, 0], [weak + size, AREA]), material: 'weak' },
    ],
    monitors: {
      ...plate().monitors,
      crack: { type: 'gauge', from: point(weak, 0), to: point(weak + size, 0), direction: 'x' },
    },
    stages,
  });
}

const pulled = (x, control, more) => [stage([...HELD_LEFT, { on: 'xmax', x }], control, more)];
const loaded = (x, control, more) => [
  stage(HELD_LEFT, control, { loads: [{ type: 'force', on: 'xmax', x }], ...more }),
];

describe.each(['exponential', 'linear'])('a bar of 5 m with %s softening, which snaps back', (type) => {
  const CONTROLS = {
    'dissipation control of a force': loaded(1, { type: 'dissipation', increment: 0.01 }, TO_SEPARATION),
    'dissipation control of a displacement': pulled(1, { type: 'dissipation', increment: 0.01 }, TO_SEPARATION),
    'the external form of that': loaded(1, { type: 'dissipation', increment: 0.01, form: 'external' }, TO_SEPARATION),
    'the external form with a displacement, adapting its steps': pulled(
      1,
      { type: 'dissipation', increment: 0.01, form: 'external', targetIterations: 5 },
      TO_SEPARATION,
    ),
    'arc-length with the root of least residual': loaded(27, { type: 'arc-length', firstStep: 0.02 }, TO_SEPARATION),
    'spherical arc-length of a displacement': pulled(
      0.45,
      { type: 'arc-length', firstStep: 0.02, loadWeight: 0.1 },
      TO_SEPARATION,
    ),
    'gauge control': loaded(1, { type: 'gauge', monitor: 'crack', target: 0.3, steps: 400 }, TO_SEPARATION),
    'displacement control, which must hand over': pulled(0.6, { type: 'displacement', steps: 20 }, TO_SEPARATION),
  };

  it.each(Object.entries(CONTROLS))('is followed to separation by %s, and dissipates Gf', (_, stages) => {
    const result = solve(bar({ length: 5000, elements: 101, type, stages }));
    const [loads, ends] = [result.curve('load'), result.curve('end')];
    const peak = loads.indexOf(Math.max(...loads));
    expect(result.status).toBe('completed');
    verify({ ...EXACT, name: 'Bar that snaps back: peak, N', expected: FT * AREA, tolerance: 0.02 }, loads[peak]);
    expect(Math.min(...ends.slice(peak))).toBeLessThan(0.5 * ends[peak]);
    expect(loads.at(-1)).toBeLessThan(0.001 * loads[peak]);
    verify({ ...WHOLE_ENERGY, name: 'Bar that snaps back: dissipation, N mm' }, result.energies.dissipated);
    verify({ ...WHOLE_ENERGY, name: 'Bar that snaps back: work, N mm' }, result.energies.external);

    const opening = (stress) => (type === 'linear' ? 2 * (1 - stress / FT) : Math.log(FT / stress)) * (GF / FT);
    const softening = loads
      .map((load, step) => [load / AREA, ends[step]])
      .filter(([stress], step) => step > peak && stress > 0.01);
    const errors = softening.map(([stress, end]) => end - (5000 * stress) / E - opening(stress));
    verify(
      { ...EXACT, name: 'Bar that snaps back: largest error in elongation, mm', atMost: 5e-5 },
      largestError(errors),
    );
  });
});

describe('a short bar', () => {
  const steadily = pulled(0.3, { type: 'displacement', steps: 200, stepGrowth: 20 });

  it.each([
    ['quad4', 1],
    ['quad4', 10],
    ['quad4', 160],
    ['tri3', 10],
  ])('of %s × %d dissipates Gf', (element, elements) => {
    const { energies } = solve(bar({ length: 100, elements, element, stages: steadily }));
    verify({ ...WHOLE_ENERGY, name: 'Short bar of 1 to 160 elements: dissipation, N mm' }, energies.dissipated);
  });

  const opening = (stress) => Math.log(FT / stress) * (GF / FT);
  const expectOnCurve = (result) => {
    const [loads, ends] = [result.curve('load'), result.curve('end')];
    const peak = loads.indexOf(Math.max(...loads));
    expect(result.status).toBe('completed');
    expect(loads.length - peak).toBeGreaterThan(5);
    const errors = loads.map((load, step) => ends[step] - (100 * load) / (AREA * E) - opening(load / AREA));
    verify(
      { ...EXACT, name: 'Short bar: largest error in elongation past the peak, mm', atMost: 5e-5 },
      largestError(errors.slice(peak + 1)),
    );
  };

  it.each(['angle', 'residual'])('is followed over its peak by arc-length with the %s root', (root) => {
    const stages = loaded(27, { type: 'arc-length', firstStep: 0.2, root }, { stopWhen: { belowPeak: 0.05 } });
    expectOnCurve(solve(bar({ length: 100, elements: 10, stages })));
  });

  it.each(['residual', 'potential', 'none'])(
    'has the same curve with the line search %s, and a test on corrections',
    (lineSearch) => {
      const stages = pulled(0.1, { type: 'displacement', steps: 40 });
      expectOnCurve(
        solve({ ...bar({ length: 100, elements: 10, stages }), accuracy: { lineSearch, displacementTolerance: 1e-6 } }),
      );
    },
  );

  it('takes longer steps where they are easy, if it aims at a number of iterations', () => {
    const result = solve(
      bar({
        length: 100,
        elements: 10,
        stages: pulled(0.1, { type: 'displacement', steps: 400, targetIterations: 5 }),
      }),
    );
    expectOnCurve(result);
    expect(result.steps.length).toBeLessThan(100);
    expect(result.curve('end').at(-1)).toBe(0.1);
  });

  it.each([
    [
      'displacement',
      pulled(0.06, { type: 'displacement', steps: 90, turns: [0.4, 0, 0.7, 0.1] }, { stopWhen: { belowPeak: 0.1 } }),
    ],
    ['gauge', loaded(1, { type: 'gauge', monitor: 'end', target: 0.06, steps: 90, turns: [0.4, 0, 0.7, 0.1] })],
  ])('cycles under %s control along its secants, and comes back to its envelope', (_, stages) => {
    const result = solve(bar({ length: 100, elements: 10, type: 'linear', stages }));
    const envelope = (end) =>
      Math.min((E * end) / 100, (FT * ((2 * GF) / FT - end)) / ((2 * GF) / FT - (100 * FT) / E));
    const ends = result.curve('end');
    const errors = result.curve('load').map((load, step) => {
      const furthest = Math.max(1e-9, ...ends.slice(0, step + 1));
      return load / AREA - (envelope(furthest) * ends[step]) / furthest;
    });
    verify({ ...EXACT, name: 'Short bar in cycles: largest error in stress, MPa', atMost: 5e-4 }, largestError(errors));
    const turns = ends.filter((end, step) => (end - ends[step - 1]) * (ends[step + 1] - end) < 0);
    expect([...turns, ends.at(-1)].map((end) => Number((end / 0.06).toFixed(6)) + 0)).toEqual([0.4, 0, 0.7, 0.1, 1]);
  });

  it('gives the same curve with the portable factor', () => {
    const document = bar({ length: 100, elements: 10, stages: steadily });
    const portable = solve(document, { backend: portableBackend }).curve('load');
    solve(document)
      .curve('load')
      .forEach((load, step) => expect(load).toBeCloseTo(portable[step], 4));
  });

  it('stops at its peak under load control, and says so', () => {
    const result = solve(bar({ length: 100, elements: 10, stages: loaded(40, { type: 'load', steps: 10 }) }));
    expect(result).toMatchObject({
      status: 'stopped',
      reason: expect.stringMatching(/probably the peak.*gauge or dissipation/),
    });
    expect(result.curve('load').at(-1)).toBeLessThanOrEqual(FT * AREA);
    verify(
      { ...EXACT, name: 'Short bar under load control: last load, N', expected: FT * AREA, tolerance: 0.005 },
      result.curve('load').at(-1),
    );
  });

  it('unloads along its secant in a second stage, and takes up its curve again in a third', () => {
    const to = (x) => stage([{ on: 'xmax', x }], { type: 'displacement', steps: 40 });
    const result = solve(
      bar({
        length: 100,
        elements: 10,
        type: 'linear',
        stages: [...pulled(0.04, { type: 'displacement', steps: 40 }), to(0.01), to(0.06)],
      }),
    );
    const atEndOf = (number) => result.steps.findLast((step) => step.stage === number);
    const stressAt = (end) => (FT * ((2 * GF) / FT - end)) / ((2 * GF) / FT - (100 * FT) / E);
    const errors = [stressAt(0.04), stressAt(0.04) / 4, stressAt(0.06)].map(
      (stress, index) => atEndOf(index + 1).monitors[0] - stress * AREA,
    );
    verify(
      { ...EXACT, name: 'Short bar, unloaded and reloaded: largest error in load, N', atMost: 5e-4 },
      largestError(errors),
    );
    expect(atEndOf(2).energies.dissipated).toBeCloseTo(atEndOf(1).energies.dissipated, 10);
  });

  it('keeps an earlier stage’s load, and fades out a constraint that is let go', () => {
    const steps = { type: 'load', steps: 2 };
    const stages = [
      ...loaded(10, steps),
      stage([{ on: 'xmax', x: 0.006 }], steps),
      stage([{ on: 'xmax', x: 'free' }], steps),
    ];
    solve(bar({ length: 100, elements: 10, stages }))
      .curve('load')
      .forEach((load, step) => expect(load).toBeCloseTo([0, 5, 10, 14, 18, 14, 10][step], 6));
  });
});

describe('a nonlocal bar (Eckardt, case 3)', () => {
  /** β is the energy that the bar dissipates per area, over g R. */
  function widthFactor(width, rows, averaged) {
    const regularization = { type: 'nonlocal', radius: 1, widthFactor: 1, acrossNotches: true, averaged };
    const law = { poissonRatio: 0, regularization };
    const result = solve(
      plate({
        geometry: { type: 'rectangle', size: [8, width] },
        mesh: { type: 'structured', element: 'quad4', divisions: [80, rows] },
        materials: { sound: damage(law), weak: damage({ ...law, tensileStrength: 2.7 }) },
        regions: [
          { on: 'all', material: 'sound' },
          { on: box([3.5, 0], [4.5, width]), material: 'weak' },
        ],
        stages: pulled(1, { type: 'displacement', steps: 200, stepGrowth: 100 }, TO_SEPARATION),
      }),
    );
    expect(result.reason).toMatch(/fell below/);
    return result.energies.external / width / GF;
  }

  it.each(['strain', 'equivalent-strain'])('has β = 1.90 in one dimension, averaging the %s', (averaged) => {
    verify(
      { ...INDEPENDENT, name: 'Nonlocal bar in one dimension: β', expected: 1.9, tolerance: 0.03 },
      widthFactor(0.01, 1, averaged),
    );
  });

  it('has β = 1.76 as a wide strip, within the thesis’s 1.7 ± 0.1', () => {
    const beta = widthFactor(8, 20, 'strain');
    verify({ ...INDEPENDENT, name: 'Nonlocal bar as a wide strip: β', expected: 1.76, tolerance: 0.03 }, beta);
    verify(
      {
        ...EXACT,
        source: 'Eckardt (2009)',
        name: 'Nonlocal bar as a wide strip: β against the thesis',
        expected: 1.7,
        within: 0.1,
      },
      beta,
    );
  });
});
