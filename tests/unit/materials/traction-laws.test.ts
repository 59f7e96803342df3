import { describe, expect, it } from 'vitest';
import { DruckerPrager } from '../../../src-solver/materials/drucker-prager/law';
import { BulkPoint, BulkResponse } from '../../../src-solver/materials/law';
import { materialSchema, previewOf } from '../../../src-solver/materials/registry';
import { createTractionLaw } from '../../../src-solver/materials/traction/create';
import { MasonrySurface } from '../../../src-solver/materials/traction/masonry-surface';
import { jointLawSchema } from '../../../src-solver/materials/traction/parameters';
import { PlasticLaw } from '../../../src-solver/materials/traction/return-mapping';
import { TestPoint } from '../../../src-solver/materials/traction/test-point';
import { seededRandom } from '../../../src-solver/math/random';
import { expectNear } from '../../support/cracks';
import { example } from '../../support/examples';
import { degrees, MASONRY, pointOf, pull, shear, upTo, workOf } from '../../support/traction-laws';

const LAWS = [
  MASONRY,
  {
    type: 'rock',
    tensileStrength: 2,
    cohesion: 3,
    frictionAngle: 30,
    dilationAngle: 10,
    cohesionWork: 0.05,
    frictionWork: 0.1,
  },
  { type: 'mohr-coulomb', cohesion: 2, frictionAngle: 30, dilationAngle: 10, cohesionSlip: 0.05 },
  { type: 'slip', shearStrength: 2, softeningModulus: 30 },
  { type: 'tensile', tensileStrength: 2, fractureEnergy: 0.1, shearRatio: 1.5 },
  { type: 'exponential', tensileStrength: 2, fractureEnergy: 0.1, shearStrength: 1 },
  {
    type: 'piecewise-linear',
    tensileStrength: 2,
    fractureEnergy: 0.1,
    kink: { strengthShare: 0.3, openingShare: 0.2 },
  },
];

function expectTangent(point, jump) {
  const traction = point.tractionAt(jump);
  const tangent = point.response.tangent.slice();
  for (let j = 0; j < 3; j++) {
    const moved = point.tractionAt(jump.map((value, k) => value + (k === j ? 1e-9 : 0)));
    for (let i = 0; i < 3; i++)
      expect(Math.abs((moved[i] - traction[i]) / 1e-6 - tangent[3 * i + j])).toBeLessThan(2e-3);
  }
}

describe('a masonry joint', () => {
  it('finds a return all along a random path, also where a soft joint snaps', () => {
    const { law, normalStiffness, shearStiffness } = example('masonry-wall').materials.mortar;
    const random = seededRandom(1);
    for (let path = 0; path < 100; path++) {
      const point = new TestPoint(createTractionLaw(jointLawSchema.parse(law)), normalStiffness, shearStiffness);
      const stride = 10 ** (-2.5 + 2.5 * random());
      for (let step = 0, jump = [0, 0]; step < 60; step++) {
        jump = jump.map((value) => value + stride * (random() - 0.55 - 0.2 * (path % 2)));
        expect(point.moveTo(jump)[0], `path ${path}, step ${step}`).not.toBeNaN();
      }
    }
  });

  it('is Tresca’s without friction and cap', () => {
    const law = {
      ...MASONRY,
      frictionAngle: 0,
      residualFrictionAngle: 0,
      dilationAngle: 0,
      residualDilationAngle: 0,
      cap: undefined,
    };
    for (const pressure of [5, 500])
      expectNear(shear(pointOf(law), pressure, upTo(0.0028, 50)).at(-1).stress, 2.8, 0.002);
  });

  it('has in substeps the result of as many steps, and their tangent', () => {
    const divided = new TestPoint(new PlasticLaw(new MasonrySurface(jointLawSchema.parse(MASONRY)), 8), 1000);
    const [stepped, jump] = [pointOf(MASONRY), [0.002, 0.02, 0.005]];
    const expected = upTo(1, 8)
      .map((fraction) => stepped.moveTo(jump.map((value) => fraction * value)))
      .at(-1);
    divided.tractionAt(jump).forEach((traction, i) => expectNear(traction, expected[i], 1e-8));
    expectTangent(divided, jump);
  });
});

describe.each(LAWS)('the $type law', (law) => {
  it('has the tangent of its tractions on a random path', () => {
    const [point, random] = [pointOf(law), seededRandom(2)];
    let jump = [0, 0, 0];
    for (let step = 0; step < 40; step++) {
      jump = jump.map((value) => value + 0.01 * (random() - 0.45));
      expectTangent(point, jump);
      point.moveTo(jump);
    }
    expect(point.law.spent(point.history.committed, 0)).toBeGreaterThan(0.1);
  });

  it('has curves to draw', async () => {
    const { curves } = await previewOf(materialSchema().parse({ type: 'joint', normalStiffness: 1000, law }));
    expectNear(Math.max(...curves[0].stress), 2, 0.05);
  });
});

it.each(LAWS.slice(4))('the $type law takes its fracture energy to open', (law) => {
  const x = upTo(0.6, 6000);
  expectNear(workOf(x, pull(pointOf(law), x)), 0.1, 0.003);
});

it('drops from curve to curve with stepped softening', () => {
  const steps = [
    { until: 0.003, fractureEnergy: 0.1 },
    { until: 0.009, fractureEnergy: 0.085 },
  ];
  const x = upTo(0.02, 200);
  const stress = pull(pointOf({ type: 'exponential', tensileStrength: 3, fractureEnergy: 0.07, steps }, 1e9), x);
  for (const [at, energy] of [
    [20, 0.1],
    [60, 0.085],
    [150, 0.07],
  ])
    expectNear(stress[at], 3 * Math.exp((-3 * x[at]) / energy), 1e-5);
});

describe('Drucker–Prager', () => {
  const ELASTIC = { youngsModulus: 30000, poissonRatio: 0.25 };
  const cone = (changes) => ({
    cohesion: 5,
    frictionAngle: 30,
    dilationAngle: 10,
    hardeningModulus: 0,
    fit: 'compression',
    ...changes,
  });

  it('has Mohr–Coulomb’s strength in tension when fitted to it', async () => {
    const { curves } = await previewOf(
      materialSchema().parse({ type: 'drucker-prager', ...ELASTIC, ...cone({ fit: 'tension' }) }),
    );
    const [{ stress }] = curves;
    expectNear(stress.at(-1), (10 * Math.cos(Math.PI / 6)) / 1.5, 1e-6);
  });

  it('returns to the apex at c cot φ', () => {
    const law = new DruckerPrager(ELASTIC, cone(), 'solid');
    const point = new BulkPoint(new Float64Array(law.historySize), new Float64Array(law.historySize));
    const out = new BulkResponse();
    law.update(Float64Array.of(0.01, 0.01, 0.011, 0, 0, 0), point, out);
    for (let i = 0; i < 3; i++) expectNear(out.stress[i], 5 * Math.sqrt(3), 1e-12);
  });

  it('bifurcates without friction at 45° in shear, and not in uniaxial stress, but at Hill’s 35.26° in a sheet', () => {
    const mises = cone({ frictionAngle: 0, dilationAngle: 0 });
    const stressed = (...stress) => Float64Array.of(...Array(solid.stressAt).fill(0), ...stress);
    const [solid, sheet] = ['solid', 'plane-stress'].map((space) => new DruckerPrager(ELASTIC, mises, space));
    expectNear(degrees(solid.bifurcationAngle(stressed(0, 0, 0, 0, 0, 5))), 45, 1e-9);
    expect(solid.bifurcationAngle(stressed(5, 0, 0, 0, 0, 0))).toBeUndefined();
    expectNear(degrees(sheet.bifurcationAngle(stressed(5, 0, 0, 0, 0, 0))), 35.2644, 1e-5);
  });
});
