import { describe, expect, it } from 'vitest';
import { kinkAngle } from '../../src-solver/methods/xfem/enriched/intensity';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { box, HELD_LEFT, plate, point, relativeError, solve, stage } from '../support/models';
import {
  AES,
  alongCracks,
  block,
  clamped,
  column,
  concrete,
  conforming,
  diagonals,
  grid,
  line,
  mouthSlip,
  plasticRock,
  pulledPlate,
  shearedSquare,
  slidingStiffness,
  square,
  steps,
} from '../support/xfem';

const BORJA = 'Borja 2008';
const LIU = 'Liu and Borja 2008';
const PENALTY = { type: 'xfem', normalPenalty: 1e7 };
const load = (run) => run.curve('load').at(-1);
const cracked = (method, points, cohesion = 0) => ({ ...method, cracks: [{ points, friction: 0.1, cohesion }] });

describe('a crack through Borja’s block', () => {
  const THROUGH = line(0, 0.7, 2, 2.7);
  const STUCK = (0.1 * 1e5) / (4 * (1 - 0.3 ** 2));
  const slipUnder = (stress) => Math.SQRT2 * 0.1 * (1 - stress / STUCK);

  it.each([
    ['xfem', PENALTY, 5e-3, 2e-4],
    ['the material routine', { type: AES }, 1e-5, 1e-9],
    ['the condensed form', { type: AES, form: 'condensed' }, 1e-5, 1e-9],
    ['the bubble element', { type: AES, form: 'bubble' }, 5e-3, 3e-4],
  ])('slides evenly, or sticks, by %s', (name, method, tolerance, stuckSlip) => {
    for (const cohesion of [0, 500, 1300]) {
      const stress = Math.min(STUCK, cohesion / 0.45);
      for (const mesh of [grid(2, 4), grid(8, 16), { type: 'triangles', size: 0.3 }]) {
        // The bubble element has no penalty to set, and the default one is softer on larger elements.
        if (method.form === 'bubble' && mesh.divisions?.[0] !== 8) continue;
        const run = solve(block(cracked(method, THROUGH, cohesion), { mesh }));
        expect(run.steps).toHaveLength(2);
        expect(Math.abs(load(run) - 2 * stress)).toBeLessThan(tolerance * (2 * stress || 1));
        const errors = alongCracks(run).map(({ slip }) => Math.abs(slip - slipUnder(stress)));
        expect(Math.max(...errors)).toBeLessThan(tolerance * slipUnder(stress) || stuckSlip);
      }
    }
    const claim = { method: method.type, name: `Slip of a through crack by ${name}, mm`, source: 'Exact' };
    verify({ ...claim, expected: 0.084224, tolerance }, mouthSlip(solve(block(cracked(method, THROUGH, 500)))));
  });

  it('slides as far along a joint that the mesh follows', () => {
    const run = solve(conforming(THROUGH, 500, 0.5));
    for (const slip of run.field('interfaceSlip')) expect(relativeError(slip, 0.084224)).toBeLessThan(5e-3);
  });

  it.each(['xfem', AES])('is the example of %s', (type) => {
    const document = example('sliding-crack');
    const run = solve({ ...document, method: { ...document.method, type } });
    expect(relativeError(load(run), 2222.2)).toBeLessThan(1e-4);
    expect(relativeError(mouthSlip(run), 0.084224)).toBeLessThan(5e-3);
  });

  it.each([PENALTY, { type: AES }])('hardens and softens with slip by $type', (method) => {
    for (const cohesionModulus of [2000, -2000, -8000]) {
      const cracks = [{ points: THROUGH, friction: 0.1, cohesion: 500, cohesionModulus }];
      const run = solve(block({ ...method, cracks }, { accuracy: { energyTolerance: 1 } }));
      // 0.45 σ = c + H ζ, with ζ falling linearly in σ.
      const stress =
        Math.max(0, 500 + cohesionModulus * slipUnder(0)) / (0.45 + (cohesionModulus * slipUnder(0)) / STUCK);
      expect(Math.abs(load(run) - 2 * stress)).toBeLessThan(3);
    }
  });

  it('sticks without any give once it is augmented', () => {
    const run = solve(block(cracked({ type: 'xfem', augmentations: 3 }, THROUGH, 1300)));
    expect(relativeError(load(run), 2 * STUCK)).toBeLessThan(1e-5);
    expect(mouthSlip(run)).toBeLessThan(1e-7);
  });

  it('slides unevenly in the symmetric element, which fails the patch test', () => {
    const document = block(cracked({ type: AES, form: 'symmetric' }, THROUGH, 500));
    const run = solve(document);
    expect(relativeError(load(run), 2222.2)).toBeLessThan(1e-4);
    expect(Math.max(...alongCracks(run).map(({ slip }) => relativeError(slip, 0.084224)))).toBeGreaterThan(0.02);
  });
});

it('enhanced strain has one stiffness as a material routine and condensed', () => {
  const [routine, condensed] = ['material-routine', 'condensed'].map((form) => slidingStiffness(form, 0.3));
  verify(
    { method: AES, name: 'Stiffness of the two forms: relative difference', source: 'Exact', atMost: 1e-10 },
    Math.hypot(...routine.map((value, at) => value - condensed[at])) / Math.hypot(...routine),
  );
});

describe('an edge crack in Borja’s block', () => {
  const slipOf = (method, points, cells, rise) =>
    mouthSlip(solve(block(cracked(method, points), { mesh: grid(cells, 2 * cells) }), diagonals(rise)));
  const LONG = line(0, 0.99, 1.75, 2.74);

  it('slides at its mouth as published, and further with tip functions', () => {
    const plain = slipOf(PENALTY, LONG, 16);
    verify(
      { method: 'xfem', name: 'Slip at the mouth of an edge crack', source: BORJA, expected: 0.101, tolerance: 0.03 },
      plain,
    );
    expect(slipOf({ ...PENALTY, tipFunctions: { radius: 0 } }, LONG, 16)).toBeGreaterThan(1.01 * plain);
  });

  it.each([true, false])('slides within the range of an independent calculation (diagonals rise: %s)', (rise) => {
    const [extended, enhanced] = [PENALTY, { type: AES }].map((method) =>
      slipOf(method, line(0, 0.7, 1.3, 2), 16, rise),
    );
    const claim = {
      name: `Slip at the mouth of a shorter crack, diagonals ${rise ? 'along' : 'across'} it`,
      source: 'An independent calculation of Borja’s example',
      tolerance: 0.03,
    };
    verify({ ...claim, method: 'xfem', expected: rise ? 0.081 : 0.079 }, extended);
    verify({ ...claim, method: AES, expected: rise ? 0.083 : 0.097 }, enhanced);
  });
});

describe('Liu and Borja’s square', () => {
  it('carries 1028 MN across its inclined crack after a few iterations', () => {
    const run = solve(example('xfem-inclined-crack'));
    const claim = { method: 'xfem', source: 'An independent calculation of Liu and Borja’s example' };
    verify({ ...claim, name: 'Load on a frictional crack, MN', expected: 1028, tolerance: 0.01 }, load(run) / 1e6);
    const slip = Math.max(...run.field('crackSlip'));
    verify({ ...claim, name: 'Largest slip, m', expected: 0.0504, tolerance: 0.03 }, slip);
    expect(run.steps.at(-1).residual).toBeLessThan(1e-10);
    const published = { method: 'xfem', source: `${LIU}, who need 3`, atMost: 5 };
    verify({ ...published, name: 'Iterations on the frictional crack' }, run.counts.iterations);
    // Away from the tips the smoothed pressure has no wiggles.
    const pressures = alongCracks(run).flatMap(({ distance, pressure }) =>
      Math.abs(distance - 0.283) < 0.2 ? pressure : [],
    );
    expect(Math.max(...pressures) / Math.min(...pressures)).toBeLessThan(1.1);
  });

  it.each([
    [10, 636.67, 640.4],
    [25, 601.62, 637.2],
  ])('slides along a level crack on %i cells', (cells, expected, asStated) => {
    const run = solve(shearedSquare(cells, 0.1 * (1 - 1 / cells)));
    verify(
      { method: 'xfem', name: `Reaction on ${cells}² cells, MN`, source: LIU, expected, tolerance: 0.01 },
      load(run),
    );
    verify(
      { method: 'xfem', name: 'Level crack: shear over pressure', source: 'Exact', expected: 0.1, tolerance: 1e-3 },
      run.curve('shear').at(-1) / load(run),
    );
    const claim = { method: 'xfem', source: 'An independent calculation of Liu and Borja’s example', tolerance: 0.01 };
    verify(
      { ...claim, name: `Reaction on ${cells}² cells under the stated displacement, MN`, expected: asStated },
      load(solve(shearedSquare(cells, 0.09))),
    );
  });

  it('opens when the load is reversed, and closes again as it was', () => {
    const stages = [-0.01, 0.01, -0.01].map((y) => clamped(y, steps(y < 0 ? 2 : 4)));
    const [pulled, closed] = [2, 3].map((count) =>
      solve(square({}, { mesh: grid(12, 12), stages: stages.slice(0, count) })),
    );
    expect(Math.max(...pulled.field('crackPressure').map(Math.abs))).toBe(0);
    expect(Math.max(...pulled.field('crackOpening'))).toBeGreaterThan(1e-3);
    expect(relativeError(load(closed), closed.curve('load')[2])).toBeLessThan(1e-4);
  });

  it.each([
    [-1, 35.18],
    [1, 14.78],
  ])('flows at its uniaxial strength, also in the elements that a stuck crack cuts (sign %i)', (sign, strength) => {
    const run = solve(
      square(
        { cracks: [{ points: line(0.43, 0.1, 0.43, 0.9), cohesion: 100 }] },
        {
          space: { type: 'plane-stress', thickness: 1 },
          mesh: grid(4, 4),
          materials: { body: plasticRock() },
          stages: [
            stage(
              [
                { on: 'ymin', y: 0 },
                { on: point(0, 0), x: 0 },
                { on: 'ymax', y: 0.005 * sign },
              ],
              steps(5),
            ),
          ],
        },
      ),
    );
    const name = `Plastic bulk: strength in ${sign > 0 ? 'tension' : 'compression'}, MPa`;
    verify({ method: 'xfem', name, source: 'Exact', expected: strength, tolerance: 1e-3 }, -sign * load(run));
    const flow = run.field('plasticStrain');
    expect(Math.max(...flow) / Math.min(...flow)).toBeLessThan(1.01);
  });
});

describe('stress intensity factors', () => {
  const source = 'Tada, Paris and Irwin’s handbook';

  it('turn a tip in pure shear by 70.53°', () => {
    const claim = {
      method: 'xfem',
      name: 'Kink in pure shear, degrees',
      source: 'Exact',
      expected: 70.53,
      within: 0.005,
    };
    verify(claim, (kinkAngle({ opening: 0, sliding: -2 }) * 180) / Math.PI);
  });

  it('of an edge crack through 0.4 of a strip', () => {
    const run = pulledPlate([4, 16], line(0, 8, 1.6, 8), [[1.6, 8]], { tipFunctions: {} }, 0.04);
    const shape = [1.122, -0.231, 10.55, -21.71, 30.382].reduce((sum, factor, power) => sum + factor * 0.4 ** power, 0);
    const expected = shape * Math.sqrt(1.6 * Math.PI);
    verify(
      { method: 'xfem', name: 'KI of an edge crack', source, expected, tolerance: 0.01 },
      column(run, 'crack1.end.KI'),
    );
    expect(Math.abs(column(run, 'crack1.end.KII'))).toBeLessThan(1e-3 * expected);
  });

  it.each([{}, undefined])('of a centre crack at 30° in a wide plate (tip functions: %o)', (tipFunctions) => {
    const [cosine, sine] = [Math.sqrt(0.75), 0.5];
    const points = line(30 - cosine, 30 - sine, 30 + cosine, 30 + sine);
    const run = pulledPlate([60, 60], points, points, { tipFunctions }, 0.1);
    for (const end of ['start', 'end']) {
      for (const [mode, factor] of Object.entries({ KI: cosine, KII: sine })) {
        const name = `${mode} at the ${end} of an inclined crack, ${tipFunctions ? 'with' : 'without'} tip functions`;
        const expected = Math.sqrt(Math.PI) * cosine * factor;
        verify({ method: 'xfem', name, source, expected, tolerance: 0.01 }, column(run, `crack1.${end}.${mode}`));
      }
    }
  });

  it('of a closed crack are those of the shear that friction leaves', () => {
    const points = line(29.3, 29.3, 30.7, 30.7);
    const method = { tipFunctions: {}, cracks: [{ points, friction: 0.4 }] };
    const run = pulledPlate([60, 60], points, points, method, 0.1, -1);
    const expected = -(0.5 - 0.4 * 0.5) * Math.sqrt(Math.PI * 0.7 * Math.SQRT2);
    verify(
      { method: 'xfem', name: 'KII of a crack with friction', source: 'Exact', expected, tolerance: 0.01 },
      column(run, 'crack1.end.KII'),
    );
    expect(Math.abs(column(run, 'crack1.end.KI') / expected)).toBeLessThan(0.02);
  });
});

describe('a cohesive crack', () => {
  const bar = (law, control, more) =>
    plate({
      geometry: { type: 'rectangle', size: [100, 20] },
      mesh: grid(10, 3),
      method: { type: 'xfem' },
      materials: { body: concrete(law), weak: concrete({ ...law, tensileStrength: 2.7 }) },
      regions: [
        { on: 'all', material: 'body' },
        { on: box([40, 0], [60, 20]), material: 'weak' },
      ],
      stages: [stage([...HELD_LEFT, { on: 'xmax', x: 0.3 }, { on: point(100, 0), y: 0 }], control, more)],
    });

  it.each(['exponential', 'piecewise-linear', 'tensile'])(
    'parts a bar with its fracture energy by the law %s',
    (type) => {
      const run = solve(bar({ type }, steps(100, { stepGrowth: 20 })));
      expect(relativeError(Math.max(...run.curve('load')), 2.7 * 20)).toBeLessThan(0.03);
      expect(relativeError(run.energies.dissipated, 0.1 * 20)).toBeLessThan(0.01);
      expect(relativeError(run.energies.external, 0.1 * 20)).toBeLessThan(0.01);
    },
  );

  it('is followed by dissipation control', () => {
    const run = solve(
      bar({}, { type: 'dissipation', increment: 0.1, maxSteps: 200 }, { stopWhen: { belowPeak: 0.1 } }),
    );
    expect(run.status).toBe('completed');
    const [force, end] = ['load', 'end'].map((name) => run.curve(name).at(-1));
    expect(relativeError(end, force / 6000 + (0.1 / 2.7) * Math.log(54 / force))).toBeLessThan(0.01);
  });

  it('grows from two drawn notches until they join', () => {
    const cracks = [line(50, -1, 50, 5), line(50, 21, 50, 15)].map((points) => ({ points }));
    const document = bar({ type: 'piecewise-linear' }, steps(60, { stepGrowth: 20 }));
    const run = solve({ ...document, mesh: grid(15, 9), method: { type: 'xfem', cracks } });
    expect(Math.max(...run.field('crackNumber'))).toBe(1);
    expect(Math.abs(load(run))).toBeLessThan(1e-3);
    expect(relativeError(run.energies.dissipated, 0.1 * 10)).toBeLessThan(0.03);
  });
});
