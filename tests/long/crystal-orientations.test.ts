/** More of the cubes of Chen, Meng and Liu (2022): aluminium, and iron pulled between its axes of symmetry. */
import { it } from 'vitest';
import { crystalCube } from '../support/crystals';
import { verify } from '../support/evidence';
import { readings } from '../support/examples';
import { solve } from '../support/models';

const method = 'crystal-lattice';
const CONSTANTS = 'Closed form, from the constants in table 3 of Chen, Meng and Liu (2022)';
const RADIAN = 180 / Math.PI;

it.each([
  [0, 0.015],
  [45, 0.03],
])('gives 200,000 particles of aluminium, turned by %i°, Schmid’s shear', (angle, tolerance) => {
  const monitors = { shear: { type: 'resolved-shear', on: 'all', planes: '111' } };
  const name = `Fine cube of aluminium at 0°, ${angle}°, 0°: shear on {111}, MPa`;
  verify(
    { method, name, source: 'Closed form (Schmid)', expected: 0.4082, tolerance },
    readings(solve({ ...crystalCube('aluminium', 37, [0, angle, 0]), monitors })).shear,
  );
});

// One direction in each of the planes {100}, {110} and {111}. Bunge's last two angles put it along z.
it.each([
  [0, 1, 2, 46],
  [1, 1, 4, 46],
  // With the paper’s 46 cells this one is 3.1% low.
  [1, 2, -3, 56],
])('gives iron its modulus along [%i %i %i] with %i cells across', (h, k, l, cells) => {
  const [x, y, z] = [h, k, l].map((index) => index / Math.hypot(h, k, l));
  // The compliance is linear in this, from 0 along ⟨100⟩ to 1 along ⟨111⟩.
  const fraction = 3 * ((x * y) ** 2 + (y * z) ** 2 + (z * x) ** 2);
  const expected = 1 / ((1 - fraction) / 130140 + fraction / 284440);
  const { modulus } = readings(
    solve(crystalCube('iron', cells, [0, RADIAN * Math.acos(z), RADIAN * Math.atan2(x, y)])),
  );
  const name = `Cube of iron, ${cells} cells across, along [${h} ${k} ${l}]: modulus, MPa`;
  verify({ method, name, source: CONSTANTS, expected, tolerance: 0.03 }, modulus);
});
