import { expect, it } from 'vitest';
import { conductionBounds, elasticBounds } from '../../../src-solver/methods/coupled/material/mixture-bounds';

it('bounds two phases as the closed forms of Hashin and Shtrikman do', () => {
  const [soft, stiff] = [
    { bulk: 10, shear: 6 },
    { bulk: 40, shear: 30 },
  ];
  const { hashinShtrikmanLower: lower, voigt, reuss } = elasticBounds([0.6, 0.4], [soft, stiff], 3);
  expect(lower.bulk).toBeCloseTo(10 + 0.4 / (1 / 30 + (3 * 0.6) / (3 * 10 + 4 * 6)), 10);
  expect(lower.shear).toBeCloseTo(6 + 0.4 / (1 / 24 + (6 * 0.6 * (10 + 12)) / (5 * 6 * (30 + 24))), 10);
  expect([voigt.bulk, 1 / reuss.bulk]).toEqual([22, expect.closeTo(0.07, 12)]);
  // Maxwell's formula for tight spheres.
  expect(conductionBounds([0.6, 0.4], [1, 0], 3).hashinShtrikmanUpper).toBeCloseTo(1.2 / 2.4, 12);
});
