/** The laws, the zones and the skeleton of the thick level set, each by itself. */
import { describe, expect, it } from 'vitest';
import { squaredFractionOfStrength, yieldStress } from '../../src-solver/methods/level-set/material/paraboloid';
import { respondSplit, SplitResponse } from '../../src-solver/methods/level-set/material/split-damage';
import { profile } from '../../src-solver/methods/level-set/profile';
import { largestError, verify } from '../support/evidence';
import { bodyOf, LIPS, PEAK, pull, resin, SIZE, square, strip } from '../support/level-set';
import { solve } from '../support/models';

const method = 'thick-level-set';
const EXACT = { method, source: 'Closed form, from the equations of Mororó and van der Meer (2020, 2021)' };
const SHAPE = { method, source: 'Geometry' };

describe('a point', () => {
  it('has the arctangent profile', () => {
    verify({ ...EXACT, name: 'Damage at φ = lc / 4', expected: 0.066663, within: 5e-6 }, profile(0.25));
    expect([0, 0.5, 1].map(profile)).toEqual([0, expect.closeTo(0.5, 5), 1]);
  });

  it('releases only the tensile part of its energy', () => {
    const out = new SplitResponse();
    respondSplit(
      { lambda: 0.3 / (1.3 * 0.4), mu: 1 / 2.6, isPlaneStress: true },
      Float64Array.of(1, -0.3, 0, 0),
      0,
      0,
      out,
    );
    expect([...out.stress]).toEqual([1, 0, 0, 0, 0, 0].map((value) => expect.closeTo(value, 12)));
    verify(
      { ...EXACT, name: 'Uniaxial tension at ν = 0.3: Y over σ² / 2E', expected: 0.861538, within: 5e-6 },
      2 * out.release,
    );
  });

  it('starts damage on the paraboloid', () => {
    const strengthAlong = (...stress) => 1 / Math.sqrt(squaredFractionOfStrength(Float64Array.from(stress), 90, 120));
    verify(
      { ...EXACT, name: 'Paraboloid of ft = 90 and fc = 120: shear strength, MPa', expected: 60, within: 1e-10 },
      strengthAlong(0, 0, 1, 0),
    );
    expect(strengthAlong(-1, 0, 0, 0)).toBeCloseTo(120, 10);
  });

  it('hardens as the aluminium of the V-notched bar', () => {
    const curve = { type: 'power', coefficient: 700, offset: 0.03, exponent: 0.12 };
    for (const [strain, expected] of [
      [0, 459.6],
      [0.2468, 600],
    ])
      verify(
        { ...EXACT, name: `Aluminium: yield stress at a plastic strain of ${strain}, MPa`, expected, within: 0.05 },
        yieldStress(curve, strain),
      );
  });

  it('has both resistances of the notched plate', () => {
    const settings = { ...LIPS, bandWidth: 0.8, seeds: [], nucleation: { energy: 'whole' } };
    const material = resin({ poissonRatio: 0.3, tensileStrength: 79, growthResistance: undefined });
    const [law] = bodyOf(strip({ size: 0.25, method: settings, material })).damage.laws;
    verify({ ...EXACT, name: 'Notched plate: Yc⁰, MPa', expected: 0.4458, within: 5e-5 }, law.initialResistance);
    verify({ ...EXACT, name: 'Notched plate: YcG, MPa', expected: 50, within: 5e-11 }, law.growthResistance);
  });
});

it.each([
  ['split', 1],
  ['whole', 1.077],
])('a strip nucleates with the %s energy at %f ft, and no closer than the spacing', (energy, expected) => {
  const settings = { seeds: [], maxSteps: 4, nucleation: { energy, spacing: 3 }, bandWidth: 1.5 };
  const run = solve(
    strip({ size: 0.4, method: settings, material: resin({ poissonRatio: 0.3 }), stages: [pull(1, 1)] }),
  );
  verify(
    { ...EXACT, name: `Nucleation by the ${energy} energy at ν = 0.3: stress over ft`, expected, within: 5e-4 },
    run.curve('load')[1] / PEAK,
  );
  expect([2, 3]).toContain(run.steps[2].extras[0]);
  expect(run.status).toBe('stopped');
});

it.each([
  ['Disc of radius lc: mean φ', { at: [5, 5], radius: 2 }, LIPS, 1 / 3],
  ['Full band: mean φ', { at: [5, 0], to: [5, 10], radius: 2 }, LIPS, 1 / 2],
  ['Disc of radius lc: length of its front', { at: [5, 5], radius: 2 }, {}, 2 * Math.PI],
])('a zone has its size (%s)', (name, seed, settings, expected) => {
  const { zoneSizes } = bodyOf(square([seed], settings)).damage.levelSet;
  verify({ ...SHAPE, name: `${name} over lc`, expected, tolerance: 0.03 }, Math.max(...zoneSizes) / 2);
});

it('the skeleton of a capsule is its axis', () => {
  const { skeleton, crack } = bodyOf(square([{ at: [3, 4], to: [7, 6], radius: 1.5 }])).damage;
  expect(skeleton.branches()).toHaveLength(1);
  verify(
    { ...SHAPE, name: 'Skeleton of a capsule: largest distance from its axis, in elements', atMost: 0.5 },
    largestError(skeleton.atoms.map(([x, y]) => ((y - 2.5 - x / 2) * Math.cos(Math.atan(0.5))) / SIZE)),
  );
  // It is cut as far as φ★, which is 0.5 beyond each end of the axis.
  expect(Math.abs(crack.list.reduce((sum, { area }) => sum + area, 0) - Math.hypot(4, 2) - 1)).toBeLessThan(3 * SIZE);
});
