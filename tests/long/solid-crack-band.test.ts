import { expect, it } from 'vitest';
import { concreteOfStrength } from '../../src-solver/materials/model-code';
import { TEMPLATES } from '../../src-solver/project/templates';
import { run, writeProject } from '../support/command';
import { verify } from '../support/evidence';

const { document } = TEMPLATES.find(({ name }) => name === 'solid-dog-bone');
const { concrete } = document.materials;
const { fractureEnergy } = concreteOfStrength(38);

it('a dog-bone of bricks cracks once, and takes Gf if it does not contract', () => {
  const { energy, monitors, warnings } = run(
    writeProject({ ...document, materials: { concrete: { ...concrete, poissonRatio: 0 } } }),
  ).summary;
  // Under exponential softening, the share of Gf that is left is that of the load.
  const spent = 1 - monitors.load.final / monitors.load.max;
  expect(warnings).toEqual([]);
  verify(
    {
      method: 'finite-elements',
      name: 'Crack band in a solid dog-bone with ν = 0: work over the neck, N/mm',
      source: 'The fracture energy that it is given',
      expected: fractureEnergy,
      tolerance: 0.05,
    },
    energy.external / spent / (60 * 30),
  );
});

it('the same dog-bone cracks twice on a symmetric grid, and gets a warning', () => {
  const { energy, warnings } = run(writeProject({ ...document, mesh: { type: 'voxels', size: 7 } })).summary;
  expect(energy.external / (60 * 30)).toBeGreaterThan(1.5 * fractureEnergy);
  expect(warnings).toEqual([expect.stringMatching(/opens in two rows of elements alike/)]);
});
