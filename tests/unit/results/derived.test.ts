import { expect, it } from 'vitest';
import { TEMPLATES } from '../../../src-solver/project/templates';
import { requireProject } from '../../../src-solver/project/validate';
import { deriveFigures, ligamentOf } from '../../../src-solver/results/derived';
import { example } from '../../support/examples';

const ligamentIn = (name, changes = {}) => ligamentOf(requireProject({ ...example(name), ...changes }));
const UNIT = { area: 1, stressPerLoad: 1 };
const historyOf = (...rows) => ({
  columns: ['load', 'energy.external', 'energy.elastic', 'energy.dissipated', 'energy.kinetic'],
  rows: [[], ...rows].map((row) => [0, 1, 2, 3, 4].map((at) => row[at] ?? 0)),
});

it('derives strength and fracture energy of a beam as a laboratory would', () => {
  const ligament = ligamentIn('compare-methods', {
    space: { type: 'plane-stress', thickness: 150 },
    geometry: { type: 'notched-beam', length: 550, depth: 150, notchDepth: 25, notchWidth: 2, span: 500 },
  });
  const figures = deriveFigures(historyOf([12500, 400, 300, 100], [125, 1875, 0, 1875]), ligament);
  // EN 14651: 3 F l / (2 b h²)
  expect(figures.nominalStrength).toBeCloseTo(4, 10);
  expect(figures).toMatchObject({ peakLoad: 12500, remainingShare: 0.01, fractureEnergy: 0.1 });
});

it('divides a shear force by the face that it acts on', () => {
  expect(ligamentIn('embedded-shear-block')).toMatchObject({ area: 80 * 10, formula: 'V / A' });
});

it('has no formula for a specimen that is not loaded as its test is', () => {
  expect(ligamentIn('four-point-shear')).toEqual({ area: 160 * 100 });
  expect([ligamentIn('peel-test'), ligamentIn('hollow-cylinder')]).toEqual([undefined, undefined]);
});

it('has a formula for every template but those without a standard one', () => {
  const without = TEMPLATES.filter(({ document }) => !ligamentOf(requireProject(document))?.stressPerLoad);
  expect(without.map(({ name }) => name)).toEqual(['l-panel', 'own-outline']);
});

it('takes the peak of a cycle on the side where the specimen cracks', () => {
  const cycle = historyOf([3, 1, 1], [1, 3, 1, 2], [-9, 11, 9, 2], [1, 3, 1, 2], [0, 4, 0, 4]);
  expect(deriveFigures(cycle, UNIT)).toMatchObject({ peakLoad: 3, nominalStrength: 3 });
  expect(deriveFigures(historyOf([0.1], [-3, 1, 1], [-1, 3, 1, 2]), UNIT).peakLoad).toBe(-3);
});

it('does not count as fracture energy what a snap-back will give back', () => {
  const [early, late] = [
    [3, 80, 77, 3],
    [0, 10, 0, 10],
  ].map((last) => deriveFigures(historyOf([5, 150, 150], last), UNIT).fractureEnergy);
  expect([early, late]).toEqual([3, 10]);
});

it.each([
  ['is still rising', [1, 1, 1], [2, 4, 3, 1]],
  ['slides on at its peak', [2, 1, 1], [1.999, 4, 1, 3]],
  ['was taken off an elastic body', [2, 4, 4], [1, 1, 1]],
  ['is that of an impact', [2, 4, 2, 0, 2], [0, 6, 2, 1, 3]],
])('makes no strength of a load that %s', (_, ...rows) => {
  const { hasBroken, nominalStrength, fractureEnergy } = deriveFigures(historyOf(...rows), UNIT);
  expect([hasBroken, nominalStrength, fractureEnergy]).toEqual([false, undefined, undefined]);
});
