import { expect, it } from 'vitest';
import { gaussianField, toLognormal } from '../../../src-solver/math/random-field';
import { mean, standardDeviation } from '../../../src-solver/math/statistics';
import { convertProject } from '../../../src-solver/project/declarations/declarations';
import { damage, elastic, HELD_LEFT, plate, refusalOf, relativeError, solve, stage } from '../../support/models';

const SAMPLES = 1500;

it('has mean 1, the variation asked for, and the correlation exp(−r² / l²) in every direction', () => {
  const points = [0, 0, 0, 5, 0, 0, 0, 6, 8, 30, 0, 0];
  const samples = Array.from({ length: SAMPLES }, (_, seed) => gaussianField(seed, 10, points));
  // Four standard errors of the estimates.
  const noise = 4 / Math.sqrt(SAMPLES);
  [0, 5, 10, 30].forEach((distance, point) => {
    const covariance = mean(samples.map((values) => values[0] * values[point]));
    expect(Math.abs(covariance - Math.exp(-((distance / 10) ** 2)))).toBeLessThan(Math.SQRT2 * noise);
  });
  const factors = samples.map(([value]) => toLognormal(value, 0.2));
  expect(Math.abs(mean(factors) - 1)).toBeLessThan(0.2 * noise);
  expect(Math.abs(standardDeviation(factors) - 0.2)).toBeLessThan(0.2 * noise);
});

const chain = (elements, changes = {}) =>
  plate({
    geometry: { type: 'rectangle', size: [60, 1] },
    mesh: { type: 'structured', element: 'quad4', divisions: [elements, 1] },
    materials: { body: damage({ poissonRatio: 0 }) },
    randomField: { variation: 0.15, correlationLength: 15 },
    stages: [stage([...HELD_LEFT, { on: 'xmax', x: 0.009 }], { type: 'displacement', steps: 300 })],
    ...changes,
  });
const factorsOf = (document) =>
  solve({ ...document, stages: plate().stages.map((one) => ({ ...one, constraints: HELD_LEFT })) }).field(
    'strengthFactor',
  );

it.each([1, 2])('breaks a chain at its weakest element, with that element’s strength (seed %i)', (seed) => {
  const { field, curve } = solve(chain(10, { seed }));
  const [factors, cracks] = [[...field('strengthFactor')], [...field('damage')]];
  const weakest = Math.min(...factors);
  expect(cracks.indexOf(Math.max(...cracks))).toBe(factors.indexOf(weakest));
  expect(relativeError(Math.max(...curve('load')), 3 * weakest)).toBeLessThan(0.005);
});

it('is the same field on a finer mesh and in other units', () => {
  const coarse = factorsOf(chain(10));
  const [fine, inMetres] = [factorsOf(chain(30)), factorsOf(convertProject(chain(10), 'N-m'))];
  coarse.forEach((factor, element) => {
    expect(fine[3 * element + 1]).toBeCloseTo(factor, 6);
    expect(inMetres[element]).toBeCloseTo(factor, 6);
  });
});

it('is refused where it would do nothing, or make a law impossible', () => {
  expect(refusalOf(() => solve(chain(10, { materials: { body: elastic() } })))).toMatch(/no element has a strength/);
  const brittle = damage({
    softening: { type: 'linear', failureStrain: 1.001e-4 },
    regularization: { type: 'nonlocal', radius: 12 },
  });
  const randomField = { variation: 0.3, correlationLength: 7 };
  expect(refusalOf(() => solve(chain(10, { randomField, materials: { body: brittle } })))).toMatch(/times its mean/);
});
