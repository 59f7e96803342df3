import { expect, it } from 'vitest';
import { verify } from '../support/evidence';
import { solve } from '../support/models';
import { neckedPlate, neckedPrism, SMEARED_LAWS } from '../support/smeared-laws';

const GIVEN = { method: 'finite-elements', source: 'The law’s fracture energy' };

const spread = (values) => Math.max(...values) / Math.min(...values) - 1;

it.each(Object.entries(SMEARED_LAWS))('%s gives one peak and one energy on three meshes', (name, law) => {
  // From the largest elements that the law advises.
  const largest = law.regularization.radius / (law.regularization.type === 'gradient' ? 4 : 2);
  const results = [1, 1.5, 2].map((division) => solve(neckedPlate(law, largest / division)));
  const peaks = spread(results.map((result) => Math.max(...result.curve('load'))));
  const energies = spread(results.map((result) => result.energies.dissipated));
  console.log(`${name}: peaks differ by ${(100 * peaks).toFixed(2)}%, and energies by ${(100 * energies).toFixed(2)}%`);
  expect(peaks).toBeLessThan(0.03);
  expect(energies).toBeLessThan(0.03);
});

it.each(Object.entries(SMEARED_LAWS))('%s dissipates its Gf in a solid', (name, law) => {
  const result = solve(neckedPrism(law));
  expect(result.reason).toMatch(/fell below/);
  verify(
    { ...GIVEN, name: `Necked solid, ${name}: Gf, N/mm`, expected: 0.1, tolerance: 0.1 },
    result.energies.dissipated / 24,
  );
});
