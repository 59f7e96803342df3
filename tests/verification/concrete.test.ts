import { expect, it } from 'vitest';
import { breakBeam, pullPrism } from '../support/concrete-specimens';
import { verify } from '../support/evidence';

const mean = (values) => values.reduce((sum, value) => sum + value / values.length, 0);

// The phases' ratios were found on C30/37, with other sizes and seeds. The expected values are the Model Code's.
it.each([
  ['C20/25', { side: 50, maxSize: 10, minSize: 3 }, [30300, 2.21, 0.133]],
  ['C60/75', { side: 80, maxSize: 16, minSize: 5 }, [40700, 4.35, 0.156]],
])('specimens of %s with grains have the E, ft and Gf of their concrete', (strengthClass, sizes, [E, ft, Gf]) => {
  const mixes = [11, 12, 13].map((seed) => ({ ...sizes, seed, concrete: { strengthClass } }));
  const prism = pullPrism({ ...mixes[0], side: 0.8 * sizes.side });
  const beams = mixes.map(breakBeam);
  expect(beams.map(({ status }) => status)).toEqual(['completed', 'completed', 'completed']);
  const claim = { method: 'finite-elements', source: 'fib Model Code 2010, section 5.1', tolerance: 0.15 };
  verify({ ...claim, name: `${strengthClass} with grains: E of a prism, MPa`, expected: E }, prism.modulus);
  verify({ ...claim, name: `${strengthClass} with grains: ft of a prism, MPa`, expected: ft }, prism.strength);
  const energy = mean(beams.map((beam) => beam.energy));
  verify({ ...claim, name: `${strengthClass} with grains: mean Gf of three beams, N/mm`, expected: Gf }, energy);
});
