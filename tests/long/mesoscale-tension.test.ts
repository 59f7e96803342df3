/** The dog-bone and the tension prism of Eckardt's thesis. Both specimens have a section of 6000 mm². */
import { expect, it } from 'vitest';
import { run } from '../support/command';
import { verify } from '../support/evidence';

const THESIS = { method: 'finite-elements', source: 'Eckardt (2009), means of ten computed specimens' };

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
  verify(
    { ...THESIS, name: 'Dog-bone of D = 100, ten seeds: strength, MPa', expected: 2.9, tolerance: 0.05 },
    strength,
  );
  verify({ ...THESIS, name: 'Dog-bone of D = 100, ten seeds: Gf, N/mm', expected: 0.127, tolerance: 0.15 }, energy);
});

it('the prism has the thesis’s strength and fracture energy', () => {
  const { strength, energy } = meansOfTenSeeds('mesoscale-prism');
  verify(
    { ...THESIS, name: 'Prism of an assumed outline, ten seeds: strength, MPa', expected: 3.98, tolerance: 0.05 },
    strength,
  );
  verify(
    { ...THESIS, name: 'Prism of an assumed outline, ten seeds: Gf, N/mm', expected: 0.21, tolerance: 0.2 },
    energy,
  );
});
