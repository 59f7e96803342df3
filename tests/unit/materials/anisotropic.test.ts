/** Rotating cracks and microplanes, each in one element. */
import { describe, expect, it } from 'vitest';
import { invertRegression, regressionOf } from '../../../src-solver/materials/microplane/identification';
import { MICROPLANES, relativeCompliance } from '../../../src-solver/materials/microplane/microplanes';
import { damage, plate, point, relativeError, solve, stage } from '../../support/models';

const [E, FT, GF, SIDE] = [30000, 3, 0.1, 10];
const SPACES = {
  'plane-stress': {
    geometry: { type: 'rectangle', size: [SIDE, 1] },
    mesh: { type: 'structured', element: 'quad4', divisions: [1, 1] },
  },
  solid: {
    space: { type: 'solid' },
    geometry: { type: 'box', size: [SIDE, 1, 1] },
    mesh: { type: 'structured', element: 'hex8', divisions: [1, 1, 1] },
  },
};

function pull(space, law, x, control) {
  const held = [{ on: 'xmin', x: 0 }, { on: 'ymin', y: 0 }, ...(space === 'solid' ? [{ on: 'zmin', z: 0 }] : [])];
  const stages = [stage([...held, { on: 'xmax', x }], { type: 'displacement', ...control })];
  // Platens keep the element from shearing, so that it stays one material point.
  const platens = ['ymax', ...(space === 'solid' ? ['zmax'] : [])].map((on) => ({ on, contact: 'frictionless' }));
  return solve(plate({ ...SPACES[space], materials: { body: damage(law) }, platens, stages }));
}
const TO_THE_END = { steps: 150, stepGrowth: 200 };

describe.each(Object.keys(SPACES))('in %s', (space) => {
  it.each([
    ['never', { switchStress: 0, switchShear: 0 }],
    ['by stress', { switchStress: 0.5, switchShear: 0 }],
    ['by shear', {}],
  ])('a rotating crack that switches %s follows ft exp(−w ft / Gf)', (_, switches) => {
    const result = pull(space, { type: 'rotating-crack', ...switches }, 0.35, TO_THE_END);
    const ends = result.curve('end');
    result.curve('load').forEach((stress, step) => {
      const opening = ends[step] - (SIDE * stress) / E;
      if (opening > 1e-7) expect(stress).toBeCloseTo(FT * Math.exp((-opening * FT) / GF), 3);
    });
    expect(relativeError(result.energies.dissipated, GF)).toBeLessThan(0.005);
  });

  it('a rotating crack closes in compression', () => {
    const law = { type: 'rotating-crack', switchStress: 0, switchShear: 0 };
    const result = pull(space, law, -0.001, { steps: 60, turns: [-20] });
    expect(result.energies.dissipated).toBeGreaterThan(0.2 * GF);
    expect(relativeError(result.curve('load').at(-1), (-0.001 * E) / SIDE)).toBeLessThan(1e-4);
  });

  it('microplanes are identified to give ft and Gf, and harden before the peak', () => {
    const result = pull(space, { type: 'microplane' }, 0.5, TO_THE_END);
    const [loads, ends] = [result.curve('load'), result.curve('end')];
    const peak = loads.indexOf(Math.max(...loads));
    expect(relativeError(loads[peak], FT)).toBeLessThan(0.01);
    expect(relativeError(result.energies.dissipated, GF)).toBeLessThan(0.01);
    expect(ends[peak]).toBeGreaterThan((1.5 * SIDE * FT) / E);
  });
});

it('a rotating crack leaves the stiffness along it, where isotropic damage does not', () => {
  const lateralStiffness = (law) => {
    const held = [
      { on: 'xmin', x: 0 },
      { on: 'ymin', y: 0 },
    ];
    const { curve } = solve(
      plate({
        ...SPACES['plane-stress'],
        materials: { body: damage({ poissonRatio: 0, ...law }) },
        stages: [
          stage([...held, { on: 'xmax', x: 0.005 }], { type: 'displacement', steps: 10 }),
          stage([{ on: 'ymax', y: 5e-5 }]),
        ],
        monitors: {
          across: { type: 'reaction', on: 'ymax', direction: 'y' },
          end: { type: 'displacement', on: point(SIDE, 0), direction: 'x' },
        },
      }),
    );
    return curve('across').at(-1) / (SIDE * 5e-5);
  };
  expect(relativeError(lateralStiffness({ type: 'rotating-crack' }), E)).toBeLessThan(1e-4);
  expect(lateralStiffness({})).toBeLessThan(0.2 * E);
});

describe('microplanes', () => {
  it('are those of table A.1', () => {
    const { weights, dyads } = MICROPLANES[2];
    expect(weights[6]).toBeCloseTo(0.2325515532, 9);
    expect(weights[0]).toBeCloseTo(0.0404840046, 8);
    expect(Math.sqrt(dyads[5][0])).toBeCloseTo(0.9351893144682923, 8);
  });

  it('have the root over the exponential too', () => {
    expect(relativeCompliance(11, 11) ** 2).toBeCloseTo(11 * Math.E, 10);
  });

  it('are found again from the strength and energy of the regression', () => {
    const strains = { elasticLimit: 9.36132e-5, failureStrain: 0.076828 };
    const [strength, energy] = regressionOf(31525, strains);
    const found = invertRegression(31525, strength, energy);
    for (const key of Object.keys(strains)) expect(relativeError(found[key], strains[key])).toBeLessThan(1e-9);
  });
});
