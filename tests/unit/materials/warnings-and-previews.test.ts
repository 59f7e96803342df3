import { expect, it } from 'vitest';
import { previewOf } from '../../../src-solver/materials/registry';
import { findImplausible } from '../../../src-solver/project/declarations/plausibility';
import { requireProject } from '../../../src-solver/project/validate';
import { plate } from '../../support/models';

const withMaterial = (tried) => requireProject({ ...plate(), materials: { ...plate().materials, tried } });
const softening = (fractureEnergy) => ({ type: 'exponential', fractureEnergy });

it('warns of a bond so soft that its stored energy adds to Gf', () => {
  const bond = (penaltyStiffness) => ({
    type: 'cohesive',
    penaltyStiffness,
    tensileStrength: 3,
    softening: softening(0.1),
  });
  // 3² / (2 × 100) = 0.045
  expect(findImplausible(withMaterial(bond(100)))).toMatchObject([
    { problem: expect.stringMatching(/45% more than Gf/) },
  ]);
  expect(findImplausible(withMaterial(bond(5000)))).toEqual([]);
});

const microplane = (identification, radius) => ({
  ...{ type: 'microplane', youngsModulus: 25000, poissonRatio: 0.2, tensileStrength: 3, softening: softening(0.1) },
  ...{ regularization: { type: 'nonlocal', radius }, identification, meanStressSensitivity: 0 },
});

it('draws microplanes with the strains of the regression, if the run will take those', async () => {
  const curveOf = async (type) => (await previewOf(withMaterial(microplane({ type }, 2)).materials.tried)).curves[0];
  const regressed = await curveOf('regression');
  expect(regressed.x).not.toEqual((await curveOf('calibrated')).x);
  expect(Math.max(...regressed.stress) / 3).toBeCloseTo(1, 1);
});

it('does not judge the radius of microplanes by an ft and Gf that have no effect', () => {
  expect(() => withMaterial(microplane({ type: 'calibrated' }, 500))).toThrow(/elastic energy of the band/);
  expect(() => withMaterial(microplane({ type: 'given', elasticLimit: 1e-4, failureStrain: 0.01 }, 500))).not.toThrow();
});
