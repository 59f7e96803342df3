import { expect, it } from 'vitest';
import { ContactDamage } from '../../src-solver/methods/coupled/material/law';
import { CONCRETE, CRACKING, ELIAS } from '../support/coupled';
import { verify } from '../support/evidence';
import { relativeError } from '../support/models';

const exactly = (name, expected) => ({
  method: 'coupled-particles',
  name: `Contact of 10 mm: ${name}`,
  source: `Closed form, from equations 51–57 of ${ELIAS}`,
  expected,
  tolerance: 1e-3,
});
const law = new ContactDamage({ ...CONCRETE, cracking: CRACKING });
const [LENGTH, ONSET] = [0.01, 2.1e6 / 21.5e9];
const demand = (normal, shear) => law.demand(normal, shear, 0, 0, LENGTH);

it('has the constants of Eqs. 53–57 for a contact of 10 mm', () => {
  verify(exactly('ω0', -0.5282), law.turningAngle);
  verify(exactly('Kt, MPa', 900.5), law.tensileSlope(LENGTH) / 1e6);
  verify(exactly('Ks, MPa', 516), law.shearSlope(LENGTH) / 1e6);
  verify(exactly('nt', 2.936), law.exponent(LENGTH));
});

it.each([
  ['ft in tension', ONSET, 0],
  ['3 ft in shear', 0, (3 * ONSET) / 0.3],
  ['16 ft in compression', -16 * ONSET, 0],
])('is elastic up to %s', (_, normal, shear) => {
  expect(demand(0.999 * normal, 0.999 * shear)).toBeLessThan(0);
  expect(demand(1.001 * normal, 1.001 * shear)).toBeGreaterThan(0);
});

it('takes Gt to break in tension', () => {
  const step = ONSET / 20;
  const integrityAt = (strain) => 1 - Math.max(0, demand(strain, 0));
  let work = 0;
  // Once broken it keeps a millionth of its stiffness, which would store work without end.
  for (let strain = step / 2; integrityAt(strain) > 1.001e-6; strain += step)
    work += integrityAt(strain) * 21.5e9 * strain * step;
  verify(exactly('work to break it in tension, J/m²', 50), LENGTH * work);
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
