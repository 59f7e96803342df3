import { describe, expect, it } from 'vitest';
import { SLOT } from '../../src-solver/materials/traction/law';
import { capStrength } from '../../src-solver/materials/traction/masonry-surface';
import { jointLawSchema } from '../../src-solver/materials/traction/parameters';
import { StretchedCurve } from '../../src-solver/materials/traction/stretched-curve';
import { expectNear, interpolate } from '../support/cracks';
import { largestError, verify } from '../support/evidence';
import { relativeError } from '../support/models';
import { CAP, MASONRY, pointOf, pull, shear, upTo, workOf } from '../support/traction-laws';

describe('a masonry joint', () => {
  const method = 'finite-elements';
  const verifyJoint = (name, expected, tolerance, result) =>
    verify(
      {
        method,
        source: 'Closed form, for the joint of Kumar et al.',
        name: `Masonry joint${name}`,
        expected,
        tolerance,
      },
      result,
    );
  const UNCRUSHED = { ...MASONRY, cap: { ...CAP, initialShare: 0.999999 } };

  it.each([
    ['linear', 0.004466, 0.007431],
    ['exponential', 0.006, 0.0155],
  ])('opens with %s decay as the closed form has it', (decay, atHalf, atQuarter) => {
    const x = upTo(0.06, 6000);
    const stress = pull(pointOf({ ...MASONRY, decay }), x);
    expectNear(stress[200], 2, 1e-9);
    verifyJoint(`, ${decay} decay: tension at ${atHalf} mm, MPa`, 1, 0.01, interpolate(x, stress, atHalf));
    verifyJoint(`, ${decay} decay: tension at ${atQuarter} mm, MPa`, 0.5, 0.01, interpolate(x, stress, atQuarter));
    if (decay === 'linear') verifyJoint(', linear decay: work to open, N/mm', 0.01, 0.01, workOf(x, stress));
  });

  it.each([
    [0.1, 2.871],
    [1, 3.556],
    [10, 10.398],
  ])('slides under a pressure of %f at %f', (pressure, peak) => {
    const stresses = shear(pointOf(UNCRUSHED), pressure, upTo(0.012, 1200)).map(({ stress }) => stress);
    verifyJoint(` under ${pressure} MPa: peak shear, MPa`, peak, 0.003, Math.max(...stresses));
  });

  it('dilates by less than tan ψ, and tends to its residual friction', () => {
    const point = pointOf(UNCRUSHED);
    const { jump } = shear(point, 1, upTo(0.0036, 100)).at(-1);
    verifyJoint(' under 1 MPa: first opening over slip', 0.218, 0.01, jump[0] / jump[1]);
    const slips = upTo(1, 2000).map((fraction) => 0.0036 + 60 * fraction ** 3);
    verifyJoint(' under 1 MPa: residual shear, MPa', 0.826, 0.01, shear(point, 1, slips).at(-1).stress);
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
      verifyJoint(`: pressure after crushing by ${at} N/mm, MPa`, expected, 0.01, interpolate(work, stress, at));
  });

  it('returns onto its surface from a single step of any size and direction', () => {
    const errors = [0.003, 0.01, 0.03, 0.1, 0.3, 1, 3].flatMap((size) =>
      upTo(Math.PI, 24).flatMap((angle) => {
        const point = pointOf(MASONRY);
        const [normal, sliding] = point.moveTo([size * Math.cos(angle), size * Math.sin(angle)]);
        if (!point.response.isLoading) return [];
        const [tension, cohesion, friction, , cap] = point.law.report(point.history.committed, 0);
        const corners = (4 / Math.PI ** 2) * Math.atan((tension - normal) / 0.01) * Math.atan((normal + cap) / 0.01);
        return sliding ** 2 / (cohesion - normal * Math.tan((friction * Math.PI) / 180)) ** 2 - corners;
      }),
    );
    const name = 'Masonry joint: largest residual after one step of up to 3 mm in any direction';
    verify({ method, source: 'Kumar et al.', name, atMost: 1e-10 }, largestError(errors));
  });
});

it('the piecewise-linear law fails in mixed mode when the two shares of energy add up to one', () => {
  const point = pointOf({ type: 'piecewise-linear', tensileStrength: 1.75, fractureEnergy: 0.1 }, 2.8e6);
  const x = upTo(0.05, 2000);
  const stress = x.map((jump) => point.moveTo([jump, jump])[0]);
  const last = stress.findLastIndex((value) => value > 0);
  const claim = { method: 'augmented-fem', source: 'Closed form', tolerance: 0.01 };
  verify({ ...claim, name: 'Equal opening and slip: each at failure, mm', expected: 0.03347 }, x[last]);
  verify({ ...claim, name: 'Equal opening and slip: traction at failure, MPa', expected: 1.237 }, stress[last]);
  verify({ ...claim, name: 'Equal opening and slip: work, N/mm', expected: 0.1 }, 2 * workOf(x, stress));
  expect(relativeError(point.moveTo([-1e-6, 0.05])[0], -2.8)).toBeLessThan(0.001);
});

it('the anchor’s curve, 3 exp(−11.323 w^0.674), has an area of 107.7 N/m', () => {
  const curve = new StretchedCurve(3, 0.1077, 0.674);
  const errors = [0.001, 0.02].map((w) => relativeError(curve.traction(w), 3 * Math.exp(-11.323 * w ** 0.674)));
  const name = 'The anchor’s law with Gf = 107.7 N/m: largest relative error in traction';
  verify({ method: 'shifted-fracture', source: 'Li et al. 2021', name, atMost: 1e-3 }, largestError(errors));
});
