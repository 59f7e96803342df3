import { expect, it } from 'vitest';
import { concreteOfStrength } from '../../src-solver/materials/model-code';
import { TEMPLATES } from '../../src-solver/project/templates';
import { run, writeProject } from '../support/command';
import { verify } from '../support/evidence';

const { document } = TEMPLATES.find(({ name }) => name === 'solid-dog-bone');
const { concrete } = document.materials;

/** Under exponential softening, the fraction of Gf that is left is that of the load. */
const wholeWork = ({ energy, monitors }) => energy.external / (1 - monitors.load.final / monitors.load.max);

const claim = (name) => ({
  method: 'finite-elements',
  name,
  source: 'The fracture energy that it is given',
  expected: concreteOfStrength(38).fractureEnergy,
  tolerance: 0.05,
});

it.each([0, 0.2])('a dog-bone of bricks with ν = %d takes Gf', (poissonRatio) => {
  const { summary } = run(writeProject({ ...document, materials: { concrete: { ...concrete, poissonRatio } } }));
  expect(summary.warnings).toEqual([]);
  verify(claim('Crack band in a solid dog-bone: work over the neck, N/mm'), wholeWork(summary) / (60 * 30));
});

it('the same dog-bone cracks once on a symmetric grid', () => {
  const { summary } = run(writeProject({ ...document, mesh: { type: 'voxels', size: 5 } }));
  expect(summary.warnings).toEqual([]);
  verify(claim('The same on a symmetric grid: work over the neck, N/mm'), wholeWork(summary) / (60 * 30));
});
