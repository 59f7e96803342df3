import { expect, it } from 'vitest';
import { ContactDamage } from '../../../src-solver/materials/contact-damage';
import { conductionBounds, elasticBounds } from '../../../src-solver/materials/mixture-bounds';
import { CONCRETE, CRACKING } from '../../support/coupled';
import { relativeError } from '../../support/models';

const law = new ContactDamage({ ...CONCRETE, cracking: CRACKING });
const [LENGTH, ONSET] = [0.01, 2.1e6 / 21.5e9];
const demand = (normal, shear) => law.demand(normal, shear, 0, 0, LENGTH);

it('has the constants of Eqs. 53–57 for a contact of 10 mm', () => {
  const found = [law.turningAngle, law.tensileSlope(LENGTH), law.shearSlope(LENGTH), law.exponent(LENGTH)];
  [-0.5282, 900.5e6, 516.0e6, 2.936].forEach((expected, k) =>
    expect(relativeError(found[k], expected)).toBeLessThan(1e-3),
  );
});

it.each([
  ['ft in tension', ONSET, 0],
  ['3 ft in shear', 0, (3 * ONSET) / 0.3],
  ['16 ft in compression', -16 * ONSET, 0],
])('is elastic up to %s', (_, normal, shear) => {
  expect(demand(0.999 * normal, 0.999 * shear)).toBeLessThan(0);
  expect(demand(1.001 * normal, 1.001 * shear)).toBeGreaterThan(0);
});

it('dissipates Gt in tension', () => {
  const step = ONSET / 20;
  let work = 0;
  for (let strain = step / 2; strain < 300 * ONSET; strain += step)
    work += (1 - Math.max(0, demand(strain, 0))) * 21.5e9 * strain * step * LENGTH;
  expect(relativeError(work, 50)).toBeLessThan(3e-3);
});

it('counts about Gt for a contact that snaps in one step', () => {
  expect(relativeError(LENGTH * law.dissipation(1e4 * ONSET, 0, new Float64Array(4), LENGTH), 50)).toBeLessThan(0.03);
});

it('is continuous in every direction, also where Eq. 53 is 0/0', () => {
  const damages = Array.from({ length: 2001 }, (_, k) => Math.PI * (k / 2000 - 0.5)).map((angle) =>
    demand(25 * ONSET * Math.sin(angle), (25 * ONSET * Math.cos(angle)) / Math.sqrt(0.3)),
  );
  expect(Math.max(...damages.slice(1).map((damage, k) => Math.abs(damage - damages[k])))).toBeLessThan(0.02);
  const singular = Math.atan(5 * Math.sqrt(0.3));
  expect(demand(2 * ONSET * Math.sin(singular), (2 * ONSET * Math.cos(singular)) / Math.sqrt(0.3))).toBeGreaterThan(
    0.4,
  );
});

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
