/** The facets that a change of method derives, on other concretes and seeds than their ratios were measured with. */
import { expect, it } from 'vitest';
import { requireSwitch } from '../../src-solver/project/switching/switch-method';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { box, damage, elastic, plate, solve, stage } from '../support/models';
import { mean, ramp } from '../support/particles';

/** The tolerances are those that the note of the change states. */
const GIVEN = { method: 'ldpm', source: 'The values that its facets were derived from' };
const SIDE = 50;

/** As particles, loaded within so many seconds. */
function switched(document, duration, steps) {
  const { stages, ...rest } = requireSwitch(document, 'ldpm').document;
  const constraints = stages[0].constraints.map((one) => (one.history ? { ...one, history: ramp(duration / 2) } : one));
  return { ...rest, stages: [{ ...stages[0], duration, steps, constraints }] };
}

it.each([
  [33000, 0.2, 2.9, 0.12],
  [42000, 0.15, 5, 0.1],
  [25000, 0.22, 1.8, 0.1],
])('a cube with E = %d, ν = %d, ft = %d and Gf = %d keeps its ft and Gf', (modulus, ratio, strength, energy) => {
  const softening = { type: 'exponential', fractureEnergy: energy };
  const cube = plate({
    space: { type: 'plane-stress', thickness: SIDE },
    geometry: { type: 'rectangle', size: [SIDE, SIDE] },
    materials: { body: damage({ youngsModulus: modulus, poissonRatio: ratio, tensileStrength: strength, softening }) },
    stages: [
      stage([
        { on: 'xmin', x: 0 },
        { on: 'xmax', x: (4 * energy) / strength },
      ]),
    ],
  });
  const runs = [4, 5].map((seed) => solve({ ...switched(cube, 0.002, 200), seed }));
  const name = `Cube changed to particles, ft = ${strength} MPa and ν = ${ratio}`;
  verify(
    { ...GIVEN, name: `${name}: strength, MPa`, expected: strength, tolerance: 0.15 },
    mean(runs.map(({ curve }) => Math.max(...curve('load')))) / SIDE ** 2,
  );
  verify(
    { ...GIVEN, name: `${name}: fracture energy, N/mm`, expected: energy, tolerance: 0.3 },
    mean(runs.map(({ energies }) => energies.external)) / SIDE ** 2,
  );
});

it('the beam of compare-methods peaks with particles as it does with a cohesive crack', () => {
  const beam = example('compare-methods', { study: undefined, space: { type: 'plane-stress', thickness: SIDE } });
  const expected = Math.max(...solve(requireSwitch(beam, 'embedded-return-mapping').document).curve('load'));
  const [{ constraints }] = beam.stages;
  const pressed = { ...beam, stages: [stage([...constraints, { on: 'load', y: -0.09 }])] };
  const { method, materials, ...rest } = switched(pressed, 0.006, 60);
  const { curve } = solve({
    ...rest,
    method: { ...method, zone: box([-40, 0, 0], [40, 100, SIDE]) },
    materials: { ...materials, outer: { ...elastic(33000, 0.2), density: 2.4e-9 } },
    regions: [
      { on: 'particles', material: 'concrete' },
      { on: 'homogeneous', material: 'outer' },
    ],
  });
  const load = curve('load');
  expect(load.at(-1)).toBeLessThan(0.97 * Math.max(...load));
  const claim = { method: 'ldpm', source: 'Fissura’s embedded-return-mapping', expected, tolerance: 0.15 };
  verify({ ...claim, name: 'compare-methods, half as thick and changed to particles: peak, N' }, Math.max(...load));
});
