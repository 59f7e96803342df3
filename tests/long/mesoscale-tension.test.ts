/** Cases 8 and 9 of Eckardt's thesis. Both specimens have a section of 6000 mm². */
import { expect, it } from 'vitest';
import { run } from '../support/command';
import { relativeError } from '../support/models';

function meansOfTenSeeds(example) {
  const results = Array.from({ length: 10 }, (_, index) => {
    const { summary } = run(example, '--set', `seed=${index + 1}`, '--set', 'output.every=1000');
    expect(summary.status).toBe('completed');
    return { strength: summary.monitors.load.max / 6000, energy: summary.energy.external / 6000 };
  });
  console.table(results);
  const mean = (key) => results.reduce((sum, result) => sum + result[key] / 10, 0);
  return { strength: mean('strength'), energy: mean('energy') };
}

it('the dog-bone of D = 100 has the thesis’s strength and fracture energy', () => {
  const { strength, energy } = meansOfTenSeeds('mesoscale-dog-bone');
  expect(relativeError(strength, 2.9)).toBeLessThan(0.05);
  expect(relativeError(energy, 0.127)).toBeLessThan(0.15);
});

it('the prism has the thesis’s strength and fracture energy', () => {
  const { strength, energy } = meansOfTenSeeds('mesoscale-prism');
  expect(relativeError(strength, 3.98)).toBeLessThan(0.05);
  expect(relativeError(energy, 0.21)).toBeLessThan(0.2);
});
