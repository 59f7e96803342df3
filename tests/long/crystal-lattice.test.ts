/** The cubes of Chen, Meng and Liu (2022), at their fineness. */
import { it } from 'vitest';
import { crystalCube } from '../support/crystals';
import { verify } from '../support/evidence';
import { readings } from '../support/examples';
import { solve } from '../support/models';

const CONSTANTS = {
  method: 'crystal-lattice',
  source: 'Closed form, from the constants in table 3 of Chen, Meng and Liu (2022)',
};
const SCHMID = { method: 'crystal-lattice', source: 'Closed form (Schmid)' };

it.each([
  ['iron', [0, 0, 0], 130140, { shear110: 0.4082, shear112: 0.4714 }, 0.015],
  ['iron', [0, 45, 0], 219400, { shear110: 0.4082, shear112: 0.4714 }, 0.03],
  ['copper', [0, 54.7356, 45], 191060, {}, 0],
])(
  'gives 200,000 particles of %s at %j their modulus and Schmid’s shears',
  (type, angles, modulus, shears, tolerance) => {
    const read = readings(solve(crystalCube(type, type === 'iron' ? 46 : 37, angles)));
    const cube = `Fine cube of ${type} at ${angles.join('°, ')}°`;
    verify({ ...CONSTANTS, name: `${cube}: modulus, MPa`, expected: modulus, tolerance: 0.03 }, read.modulus);
    for (const [name, expected] of Object.entries(shears))
      verify({ ...SCHMID, name: `${cube}: shear on {${name.slice(-3)}}, MPa`, expected, tolerance }, read[name]);
  },
);
