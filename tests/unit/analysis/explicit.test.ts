import { describe, expect, it } from 'vitest';
import { scaleMass, stableStep } from '../../../src-solver/drivers/explicit/stable-step';
import { diagonalise } from '../../../src-solver/math/dense';
import { createCellBody } from '../../../src-solver/methods/discontinuous-cells/solver';
import { DynamicCells } from '../../../src-solver/methods/discontinuous-cells/dynamic-system';
import { timeFunction } from '../../../src-solver/model/loading/time-function';
import { requireProject } from '../../../src-solver/project/validate';
import { buildAnalysis } from '../../../src-solver/runtime/building/model';
import { damage, elastic, plate, refusalOf, relativeError, solve } from '../../support/models';
import { cellPlate, dynamic, meshOf, particleCube, ramp, sum } from '../../support/particles';

const DENSITY = 2.4e-9;
const MASS = 40 * DENSITY;
const WAVE_SPEED = Math.sqrt(30000 / DENSITY);
/** Of the plate's first axial mode when one end is held. */
const PERIOD = 40 / WAVE_SPEED;
const bar = (stages, more) =>
  cellPlate({ materials: { body: { ...elastic(30000, 0), density: DENSITY } }, stages, ...more });
const HELD = { on: 'xmin', x: 0 };
const pull = (history) => [{ type: 'traction', on: 'xmax', x: 3, history }];

it.each([
  ramp(0),
  ramp(0.6),
  { type: 'step', riseTime: 0.5 },
  { type: 'smooth' },
  { type: 'half-sine', duration: 1.2 },
  {
    type: 'table',
    points: [
      { time: 0.3, factor: 0.5 },
      { time: 1, factor: -1 },
      { time: 1.5, factor: 1 },
    ],
  },
])('the history %j has a rate and an integral that fit its value', (history) => {
  const { value, rate, integral } = timeFunction(history, 2);
  for (const time of [0.1, 0.45, 0.8, 1.3, 1.9]) {
    expect(rate(time)).toBeCloseTo((value(time + 1e-6) - value(time - 1e-6)) / 2e-6, 6);
    expect(value(time)).toBeCloseTo((integral(time + 1e-6) - integral(time - 1e-6)) / 2e-6, 6);
  }
  expect([integral(0), value(2)]).toEqual([0, expect.closeTo(history.type === 'half-sine' ? 0 : 1, 12)]);
});

describe('the stable step', () => {
  const { project, mesh } = meshOf(
    cellPlate({ mesh: { type: 'triangles', size: 3, refinements: [{ on: 'xmin', size: 1.2 }] } }),
  );
  const system = new DynamicCells(createCellBody(project, project.method, mesh, () => {}));

  it('is 0.9 × 2 / ωmax of the whole matrix', () => {
    const { mass } = system;
    const dense = new Float64Array(mass.length ** 2);
    mass.forEach((own, row) => {
      const line = dense.subarray(row * mass.length, (row + 1) * mass.length);
      system.multiplyStiffness(
        mass.map((_, at) => Number(at === row)),
        line,
      );
      line.forEach((value, at) => (line[at] = value / Math.sqrt(own * mass[at])));
    });
    diagonalise(dense, mass.length, dense.slice());
    const highest = Math.max(...dense.filter((_, at) => at % (mass.length + 1) === 0));
    expect(relativeError(stableStep(system, mass), 1.8 / Math.sqrt(highest))).toBeLessThan(1e-3);
  });

  it('gains more from mass on the lightest nodes than from the same mass on all', () => {
    const scaled = scaleMass(system, 0.05);
    const [before, after] = [system.mass, scaled].map((mass) => sum(mass.filter((_, at) => at % 3 === 0)));
    expect([before / MASS, after / MASS]).toEqual([expect.closeTo(1, 12), expect.closeTo(1.05, 9)]);
    expect(stableStep(system, scaled)).toBeGreaterThan(1.2 * stableStep(system, system.mass));
  });
});

describe('central differences', () => {
  it('double the static displacement of a suddenly loaded bar after half a period', () => {
    const { curve, steps } = solve(
      bar([dynamic(PERIOD, [HELD], { steps: 40, loads: pull({ type: 'step' }) })], {
        mesh: { type: 'triangles', size: 0.4 },
      }),
    );
    expect(curve('end').indexOf(Math.max(...curve('end')))).toBe(20);
    expect(relativeError(curve('end')[10], 1e-3)).toBeLessThan(0.01);
    expect(relativeError(curve('end')[20], 2e-3)).toBeLessThan(0.02);
    expect(curve('load')[5]).toBeCloseTo(12, 9);
    expect(steps[20].residual).toBeLessThan(0.01);
  });

  it('slow a free body as exp(−c t), and count what damping takes', () => {
    const stages = [dynamic(1e-5, [], { damping: 1e5, initialVelocities: [{ on: 'all', x: 1000 }] })];
    const { curve, steps, energies } = solve(bar(stages));
    expect(relativeError(curve('end').at(-1), 0.01 * (1 - Math.exp(-1)))).toBeLessThan(1e-4);
    const kinetic = (MASS * 1e6) / 2;
    expect([energies.external, steps.at(-1).extras[0], energies.dissipated].map((energy) => energy / kinetic)).toEqual(
      [1, Math.exp(-2), 1 - Math.exp(-2)].map((fraction) => expect.closeTo(fraction, 9)),
    );
  });

  it('give ρ c v at a struck end, and go on through later stages', () => {
    const struck = dynamic(PERIOD / 5, [
      { on: 'xmax', velocity: { x: 100 }, history: { type: 'step', riseTime: PERIOD / 10 } },
    ]);
    const settled = dynamic(6 * PERIOD, [HELD, { on: 'xmax', x: 1e-3, history: { type: 'step', riseTime: PERIOD } }], {
      damping: 20 / PERIOD,
    });
    const { curve, steps } = solve(bar([struck, settled], { mesh: { type: 'triangles', size: 0.4 } }));
    expect(relativeError(curve('load')[9], 4 * DENSITY * WAVE_SPEED * 100)).toBeLessThan(0.03);
    expect(curve('end')[10]).toBeCloseTo(100 * 0.15 * PERIOD, 12);
    expect(relativeError(curve('load').at(-1), 12)).toBeLessThan(1e-4);
    expect(relativeError(steps.at(-1).time, 6.2 * PERIOD)).toBeLessThan(1e-12);
    expect(steps.at(-1).residual).toBeLessThan(1e-3);
  });

  it('let a block slide to rest on a platen over v² / 2 μ g', () => {
    const weight = { type: 'force', on: 'all', y: -1, history: { type: 'step', riseTime: 1e-5 } };
    const resting = dynamic(3e-5, [{ on: 'ymin', y: 0 }], { loads: [weight], damping: 2e6 });
    const sliding = dynamic(3e-4, [], { initialVelocities: [{ on: 'all', x: 400 }] });
    const platens = [{ on: 'ymin', contact: 'frictional', friction: 0.2 }];
    const { curve, energies } = solve(bar([resting, sliding], { platens, mesh: { type: 'triangles', size: 2 } }));
    expect(relativeError(curve('end').at(-1), (MASS * 400 ** 2) / (2 * 0.2))).toBeLessThan(0.01);
    expect(relativeError(energies.dissipated, (MASS * 400 ** 2) / 2)).toBeLessThan(0.01);
  });

  it('turn a platen under an eccentric force as beam theory has it', () => {
    const loads = [{ type: 'force', on: 'xmax', x: 12, history: { type: 'step', riseTime: PERIOD } }];
    const { curve } = solve(
      bar([dynamic(20 * PERIOD, [{ ...HELD, y: 0 }], { loads, damping: 3 / PERIOD })], {
        platens: [{ on: 'xmax', rotates: true, offset: [0, 1] }],
        mesh: { type: 'triangles', size: 0.6 },
      }),
    );
    expect(relativeError(curve('end').at(-1), 1e-3 * (1 + 12 / 16))).toBeLessThan(0.02);
  });

  it('warn of a quasi-static stage that is too fast, and of no other', () => {
    const warningsAt = (periods) => {
      const moved = { on: 'xmax', x: 1e-3, history: ramp(Math.min(periods, 2) * PERIOD) };
      const stages = [dynamic(periods * PERIOD, [HELD, moved], { quasiStatic: true, steps: 50 })];
      return solve(bar(stages, { mesh: { type: 'triangles', size: 2 } })).notes.filter((note) =>
        /quasi-static/.test(note),
      );
    };
    expect(warningsAt(2)).toEqual([expect.stringMatching(/^Stage 1 is not quasi-static: before the peak/)]);
    expect(warningsAt(30)).toEqual([]);
  });

  it('apply a stop rule to cracking, and not to ringing', () => {
    const stopWhen = { monitor: 'load', belowPeak: 0.5 };
    const stages = [
      dynamic(8 * PERIOD, [HELD, { on: 'xmax', x: 0.1, history: { type: 'smooth' } }], { steps: 100, stopWhen }),
    ];
    expect(solve(bar([dynamic(PERIOD, [{ on: 'xmax', velocity: { x: 100 } }], { stopWhen })])).reason).toBe(
      'all stages are done',
    );
    const materials = { body: damage({ density: DENSITY, softening: { type: 'linear', fractureEnergy: 0.01 } }) };
    expect(solve(bar(stages, { materials })).reason).toBe('load fell below 50% of its peak');
  });

  const twoStages = [
    dynamic(
      1e-4,
      [
        { on: 'ymin', y: 0 },
        { on: 'ymax', y: -0.1 },
      ],
      { steps: 2, massScaling: 0.1 },
    ),
    dynamic(4e-5, [{ on: 'ymax', velocity: { y: 2000 } }], { steps: 2, damping: 1e3 }),
  ];
  const platens = [{ on: 'ymax', contact: 'frictional', friction: 0.1 }];

  it.each([
    ['particles', particleCube({ stages: twoStages, platens })],
    ['cells', bar(twoStages, { materials: { body: damage({ density: DENSITY }) } })],
  ])('resume %s to the last bit from any step, and show the last recorded step meanwhile', (_, document) => {
    const { project, mesh, context, steps } = solve(document);
    const first = buildAnalysis(project, mesh, context);
    let shown;
    for (const event of first.run()) {
      if (event.type === 'step') shown = first.fields();
      if (event.type !== 'step' || event.step === 0) {
        expect(first.fields()).toBe(shown);
        continue;
      }
      const resumed = buildAnalysis(project, mesh, context);
      resumed.restore(structuredClone(first.checkpoint()));
      expect([...resumed.run()].filter(({ type }) => type === 'step')).toEqual(steps.slice(event.step + 1));
    }
  });

  it.each([
    [bar([dynamic(1, [{ on: 'xmax', x: 1, history: { type: 'step' } }])]), /a displacement cannot jump/],
    [bar([dynamic(1, [{ on: 'xmax', x: 1, velocity: { x: 1 } }])]), /has a velocity along this axis too/],
    [bar([dynamic(1, [{ on: 'xmax', x: 1, history: ramp(2) }])]), /riseTime: is longer than the stage/],
    [
      bar([
        dynamic(1e-5, [
          { on: 'xmax', x: 1 },
          { on: 'ymax', velocity: { x: 1 } },
        ]),
      ]),
      /is moved in another way/,
    ],
    [bar([dynamic(1e4, [HELD])]), /duration: it takes .* time steps/],
    [{ ...bar([dynamic(1, [HELD])]), materials: plate().materials }, /density: is missing/],
  ])('refuse what cannot be solved (%#)', (document, message) => {
    expect(refusalOf(() => solve(requireProject(document)))).toMatch(message);
  });
});
