import { describe, expect, it } from 'vitest';
import { DruckerPrager } from '../../../src-solver/materials/drucker-prager';
import { responseOf } from '../../../src-solver/materials/response';
import { createTractionLaw } from '../../../src-solver/materials/traction/create';
import { SLOT } from '../../../src-solver/materials/traction/law';
import { capStrength, MasonrySurface } from '../../../src-solver/materials/traction/masonry-surface';
import { PlasticLaw } from '../../../src-solver/materials/traction/return-mapping';
import { TestPoint } from '../../../src-solver/materials/traction/test-point';
import { seededRandom } from '../../../src-solver/math/random';
import { materialSchema } from '../../../src-solver/project/sections/materials';
import { jointLawSchema } from '../../../src-solver/project/sections/traction-laws';
import { expectNear, interpolate } from '../../support/cracks';
import { example } from '../../support/examples';

const degrees = (radians) => (radians * 180) / Math.PI;
const CAP = { strength: 30, peakWork: 0.09, middleWork: 0.49 };
/** Kumar's tables 1 and 2. */
const MASONRY = {
  ...{
    type: 'masonry',
    tensileStrength: 2,
    fractureEnergy: 0.01,
    shearFractureEnergy: 0.1,
    cohesion: 2.8,
    flowCohesion: 2.2,
  },
  ...{ frictionAngle: degrees(0.65), residualFrictionAngle: degrees(0.5), cap: CAP },
  ...{ dilationAngle: degrees(0.3), residualDilationAngle: degrees(0.2) },
};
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

const pointOf = (law, stiffness = 1000) => new TestPoint(createTractionLaw(jointLawSchema.parse(law)), stiffness);
const upTo = (end, steps) => Array.from({ length: steps + 1 }, (_, step) => (end * step) / steps);
const workOf = (x, y) => x.slice(1).reduce((sum, value, i) => sum + ((value - x[i]) * (y[i] + y[i + 1])) / 2, 0);
const pull = (point, openings) => openings.map((opening) => point.moveTo([opening, 0])[0]);

/** Slides a joint while its opening is adjusted to hold the pressure. */
function shear(point, pressure, slips) {
  let opening = -pressure / 1000;
  return slips.map((slip) => {
    for (let iteration = 0; iteration < 100; iteration++) {
      const excess = point.tractionAt([opening, slip])[0] + pressure;
      if (Math.abs(excess) < 1e-9) break;
      opening -= excess / (1000 * Math.max(0.2, point.response.tangent[0]));
    }
    return { stress: point.moveTo([opening, slip])[1], jump: point.history.committed.slice(0, 2) };
  });
}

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
  it.each([
    ['linear', 0.004466, 0.007431],
    ['exponential', 0.006, 0.0155],
  ])('opens with %s decay as the closed form has it', (decay, atHalf, atQuarter) => {
    const x = upTo(0.06, 6000);
    const stress = pull(pointOf({ ...MASONRY, decay }), x);
    expectNear(stress[200], 2, 1e-9);
    expectNear(interpolate(x, stress, atHalf), 1, 0.01);
    expectNear(interpolate(x, stress, atQuarter), 0.5, 0.01);
    if (decay === 'linear') expectNear(workOf(x, stress), 0.01, 0.01);
  });

  const UNCRUSHED = { ...MASONRY, cap: { ...CAP, initialShare: 0.999999 } };
  it.each([
    [0.1, 2.871],
    [1, 3.556],
    [10, 10.398],
  ])('slides under a pressure of %f at %f', (pressure, peak) => {
    const curve = shear(pointOf(UNCRUSHED), pressure, upTo(0.012, 1200));
    expectNear(Math.max(...curve.map(({ stress }) => stress)), peak, 0.003);
  });

  it('dilates by less than tan ψ, and tends to its residual friction', () => {
    const point = pointOf(UNCRUSHED);
    const { jump } = shear(point, 1, upTo(0.0036, 100)).at(-1);
    expectNear(jump[0] / jump[1], 0.218, 0.01);
    expectNear(
      shear(
        point,
        1,
        upTo(1, 2000).map((share) => 0.0036 + 60 * share ** 3),
      ).at(-1).stress,
      0.826,
      0.01,
    );
  });

  it('crushes along its cap', () => {
    // Behind a spring of 1000 the steepest part of the cap would snap.
    const point = pointOf(MASONRY, 1e4);
    const path = upTo(-0.12, 6000).map((opening) => [
      -point.moveTo([opening, 0])[0],
      point.history.committed[SLOT.own + 3],
    ]);
    const [stress, work] = [0, 1].map((k) => path.map((row) => row[k]));
    expectNear(capStrength(jointLawSchema.parse(MASONRY).cap, 0), 10, 1e-12);
    for (const [at, expected] of [
      [0.09, 30],
      [0.29, 26.25],
      [0.49, 15],
      [1, 4.587],
    ])
      expectNear(interpolate(work, stress, at), expected, 0.01);
  });

  it('returns onto its surface from a single step of any size and direction', () => {
    for (const size of [0.003, 0.01, 0.03, 0.1, 0.3, 1, 3]) {
      for (let angle = 0; angle <= 180; angle += 7.5) {
        const point = pointOf(MASONRY);
        const [normal, sliding] = point.moveTo(
          [Math.cos, Math.sin].map((along) => size * along((angle * Math.PI) / 180)),
        );
        if (!point.response.isLoading) continue;
        const [tension, cohesion, friction, , cap] = point.law.report(point.history.committed, 0);
        const corners = (4 / Math.PI ** 2) * Math.atan((tension - normal) / 0.01) * Math.atan((normal + cap) / 0.01);
        const squared = (cohesion - normal * Math.tan((friction * Math.PI) / 180)) ** 2;
        expect(Math.abs(sliding ** 2 / squared - corners), `${size} at ${angle}°`).toBeLessThan(1e-10);
      }
    }
  });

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
      .map((share) => stepped.moveTo(jump.map((value) => share * value)))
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

  it('has curves to draw', () => {
    const { curves } = responseOf(materialSchema.parse({ type: 'joint', normalStiffness: 1000, law }));
    expectNear(Math.max(...curves[0].stress), 2, 0.05);
  });
});

it.each(LAWS.slice(4))('the $type law takes its fracture energy to open', (law) => {
  const x = upTo(0.6, 6000);
  expectNear(workOf(x, pull(pointOf(law), x)), 0.1, 0.003);
});

it('fails in mixed mode when the two shares of energy add up to one', () => {
  const point = pointOf({ type: 'piecewise-linear', tensileStrength: 1.75, fractureEnergy: 0.1 }, 2.8e6);
  const x = upTo(0.05, 2000);
  const stress = x.map((jump) => point.moveTo([jump, jump])[0]);
  const last = stress.findLastIndex((value) => value > 0);
  expectNear(x[last], 0.03347, 0.01);
  expectNear(stress[last], 1.237, 0.01);
  expectNear(2 * workOf(x, stress), 0.1, 0.01);
  expectNear(point.moveTo([-1e-6, 0.05])[0], -2.8, 0.001);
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

  it('has Mohr–Coulomb’s strength in tension when fitted to it', () => {
    const [{ stress }] = responseOf(
      materialSchema.parse({ type: 'drucker-prager', ...ELASTIC, ...cone({ fit: 'tension' }) }),
    ).curves;
    expectNear(stress.at(-1), (10 * Math.cos(Math.PI / 6)) / 1.5, 1e-6);
  });

  it('returns to the apex at c cot φ', () => {
    const law = new DruckerPrager(ELASTIC, cone(), 'solid');
    law.update(Float64Array.of(0.01, 0.01, 0.011, 0, 0, 0), new Float64Array(7), new Float64Array(7), 0);
    for (let i = 0; i < 3; i++) expectNear(law.stress[i], 5 * Math.sqrt(3), 1e-12);
  });

  it('bifurcates without friction at 45° in shear, and not in uniaxial stress, but at Hill’s 35.26° in a sheet', () => {
    const mises = cone({ frictionAngle: 0, dilationAngle: 0 });
    const [solid, sheet] = ['solid', 'plane-stress'].map((space) => new DruckerPrager(ELASTIC, mises, space));
    expectNear(degrees(solid.bifurcationAngle(Float64Array.of(0, 0, 0, 0, 0, 5))), 45, 1e-9);
    expect(solid.bifurcationAngle(Float64Array.of(5, 0, 0, 0, 0, 0))).toBeUndefined();
    expectNear(degrees(sheet.bifurcationAngle(Float64Array.of(5, 0, 0, 0, 0, 0))), 35.2644, 1e-5);
  });
});
