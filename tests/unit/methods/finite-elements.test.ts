import { describe, expect, it } from 'vitest';
import {
  bond,
  damage,
  elastic,
  HELD_LEFT,
  plate,
  point,
  prepare,
  relativeError,
  solve,
  stage,
} from '../../support/models';

describe('the warning about compression', () => {
  const warns = (constraints, loads = [], body = damage()) =>
    prepare(plate({ materials: { body }, stages: [stage(constraints, undefined, { loads })] })).warnings.some(
      ({ remedy }) => /ldpm/.test(remedy),
    );

  it('comes for an end that is pushed in, by a displacement, a force or a pressure', () => {
    expect(warns([...HELD_LEFT, { on: 'xmax', x: -0.1 }])).toBe(true);
    expect(warns(HELD_LEFT, [{ type: 'force', on: 'xmax', x: -5 }])).toBe(true);
    expect(warns(HELD_LEFT, [{ type: 'pressure', on: 'xmax', value: 5 }])).toBe(true);
  });

  it('does not come for tension, bending or an elastic body', () => {
    expect(warns([...HELD_LEFT, { on: 'xmax', x: 0.1 }])).toBe(false);
    const supports = [
      { on: point(0, 0), x: 0, y: 0 },
      { on: point(10, 0), y: 0 },
    ];
    expect(warns(supports, [{ type: 'pressure', on: 'ymax', value: 1 }])).toBe(false);
    expect(warns([...HELD_LEFT, { on: 'xmax', x: -0.1 }], [], elastic())).toBe(false);
  });
});

it('scales the moduli of grains and mortar to the concrete’s by the Reuss mean', () => {
  const lines = [];
  const { curve } = solve(
    plate({
      geometry: { type: 'rectangle', size: [20, 20] },
      aggregates: { shape: 'circles', grading: { type: 'fuller', maxSize: 5 }, minSize: 2, volumeFraction: 0.7 },
      mesh: { type: 'triangles', element: 'tri6', size: 1 },
      materials: {
        mortar: elastic(1, 0),
        grain: elastic(2, 0),
        bond: bond({ penaltyStiffness: 1e8, tensileStrength: 100 }),
      },
      regions: [
        { on: 'mortar', material: 'mortar' },
        { on: 'aggregates', material: 'grain' },
        { on: 'interfaces', material: 'bond' },
      ],
      method: { type: 'finite-elements', concreteModulus: 31000 },
    }),
    { inform: (line) => lines.push(line) },
  );
  const [mortar, grain] = lines.map((line) => Number(/E = ([\d.]+\d)/.exec(line)[1]));
  expect(relativeError(grain, 2 * mortar)).toBeLessThan(1e-4);
  // The specimen must lie between the bounds of Reuss and of Voigt.
  const fraction = 2 * (1 - mortar / 31000);
  const modulus = curve('load').at(-1) / 0.001;
  expect(modulus).toBeGreaterThan(31000);
  expect(modulus).toBeLessThan((1 + fraction) * mortar);
});
