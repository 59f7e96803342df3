/** The laws and the grains of Eckardt (2009), each by itself. */
import { describe, expect, it } from 'vitest';
import { characteristicQuartic } from '../../src-solver/geometry/aggregates/separation';
import { takeGrain } from '../../src-solver/geometry/aggregates/take';
import { IsotropicDamage } from '../../src-solver/materials/isotropic-damage/law';
import { regressionOf } from '../../src-solver/materials/microplane/identification';
import { MICROPLANES } from '../../src-solver/materials/microplane/microplanes';
import { materialSchema } from '../../src-solver/materials/registry';
import { seededRandom } from '../../src-solver/math/random';
import { largestError, verify } from '../support/evidence';
import { integrate } from '../support/integration';
import { damage } from '../support/models';
import { bondPoint } from '../support/traction-laws';

const EXACT = { method: 'finite-elements', source: 'Closed form, from the equations of Eckardt (2009)' };

describe('a damage point', () => {
  const lawOf = (changes) => new IsotropicDamage(materialSchema().parse(damage(changes)), 'plane-stress');

  it('peaks at ft, carries ft / e at εf, and encloses g', () => {
    // g = Gf / (β R) = 0.1
    const law = lawOf({ regularization: { type: 'nonlocal', radius: 1, widthFactor: 1 } });
    const stress = (strain) =>
      30000 *
      strain *
      law.softening.integrity(law.equivalentStrain.value([strain, -0.2 * strain, 0], 0), law.ductility(0));
    verify({ ...EXACT, name: 'Damage point: peak, MPa', expected: 3, within: 5e-11 }, stress(1e-4));
    expect(Math.max(stress(0.999e-4), stress(1.001e-4))).toBeLessThan(3);
    verify(
      { ...EXACT, name: 'Damage point: stress at εf, MPa', expected: 1.1036, within: 5e-5 },
      stress(0.1 / 3 + 1e-4 / 2),
    );
    verify(
      { ...EXACT, name: 'Damage point: area under its curve, MPa', expected: 0.1, tolerance: 0.005 },
      integrate(stress, 0, 1e-4) + integrate(stress, 1e-4, 0.5),
    );
  });

  it.each([
    [0, 1],
    [1, 0.7071],
  ])('has, with rounding %d, an equibiaxial strength of %d ft', (rounding, expected) => {
    const { equivalentStrain } = lawOf({ equivalentStrain: { type: 'rankine', rounding } });
    const atStrength = (3 * (1 - 0.2)) / 30000;
    verify(
      { ...EXACT, name: `Damage point, rounding ${rounding}: equibiaxial strength over ft`, expected, tolerance: 5e-5 },
      1e-4 / equivalentStrain.value([atStrength, atStrength, 0], 0),
    );
  });
});

it('an interface peaks at ft, carries ft / e one decay length on, and takes Gf', () => {
  const point = bondPoint();
  const traction = (opening) => point.tractionAt([opening, 0])[0];
  verify({ ...EXACT, name: 'Interface: peak, MPa', expected: 3.4, within: 5e-11 }, traction(6.8e-6));
  expect(traction(6.9e-6)).toBeLessThan(3.4);
  verify(
    { ...EXACT, name: 'Interface: traction one decay length on, MPa', expected: 1.2508, within: 5e-5 },
    traction(6.8e-6 + 0.1 / 3.4),
  );
  verify(
    { ...EXACT, name: 'Interface: work, N/mm', expected: 0.10001, tolerance: 0.001 },
    integrate(traction, 0, 6.8e-6) + integrate(traction, 6.8e-6, 0.6),
  );
});

describe('microplanes', () => {
  it.each([2, 3])('sum to the identity in %i dimensions', (dimension) => {
    const { weights, dyads } = MICROPLANES[dimension];
    const errors = Array.from(
      dyads[0],
      (_, k) => weights.reduce((sum, weight, plane) => sum + weight * dyads[plane][k], 0) - Number(k < dimension),
    );
    verify(
      { ...EXACT, name: `Microplanes in ${dimension}D: largest error in Σ w and Σ w n ⊗ n`, atMost: 5e-8 },
      largestError([weights.reduce((a, b) => a + b) - dimension, ...errors]),
    );
  });

  it('have the strength and energy of the regression', () => {
    const [strength, energy] = regressionOf(31525, { elasticLimit: 9.36132e-5, failureStrain: 0.076828 });
    verify({ ...EXACT, name: 'Microplanes by the regression: ft, MPa', expected: 4.827, within: 5e-4 }, strength);
    verify({ ...EXACT, name: 'Microplanes by the regression: Gf / R, MPa', expected: 0.689, within: 5e-4 }, energy);
  });
});

describe('grains', () => {
  it.each([0.145898, 6.854102])('that are unit spheres 3 apart have %d as a root of their quartic', (expected) => {
    const sphere = (x) => Float64Array.of(x, 0, 0, 1, 1, 1, 1, 0, 0, 0, 1, 0, 0, 0, 1);
    const quartic = [...characteristicQuartic(sphere(0), 0, sphere(3), 0)];
    const signAt = (lambda) => Math.sign(quartic.reduce((sum, value) => sum * lambda + value));
    let [near, far] = [1, expected < 1 ? 0 : 100];
    while (Math.abs(far - near) > 1e-10) {
      const middle = (near + far) / 2;
      [near, far] = signAt(middle) === signAt(near) ? [middle, far] : [near, middle];
    }
    const which = expected < 1 ? 'smaller' : 'larger';
    verify({ ...EXACT, name: `Unit spheres 3 apart: ${which} positive root`, expected, within: 1e-6 }, near);
  });

  it.each([
    [4, 74.66],
    [8, 597.28],
  ])('above %d mm have a mean volume of %d mm³', (min, expected) => {
    const random = seededRandom(1);
    let sum = 0;
    for (let grain = 0; grain < 100000; grain++)
      sum += takeGrain({ shape: 'ellipsoids', elongation: 3 }, { min, max: 2 * min }, random).measure;
    verify(
      { ...EXACT, name: `Grains of class ${min}/${2 * min}: mean volume, mm³`, expected, tolerance: 0.01 },
      sum / 100000,
    );
  });
});
