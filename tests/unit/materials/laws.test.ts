import { describe, expect, it } from 'vitest';
import { CohesiveLaw, CohesiveResponse } from '../../../src-solver/materials/cohesive';
import { IsotropicDamage } from '../../../src-solver/materials/isotropic-damage';
import { responseOf } from '../../../src-solver/materials/response';
import { materialSchema } from '../../../src-solver/project/sections/materials';
import { bond, damage, relativeError } from '../../support/models';

const lawOf = (changes, space = 'plane-stress') => new IsotropicDamage(materialSchema.parse(damage(changes)), space);

/** Simpson's rule. */
function integrate(curve, from, to, pieces = 20000) {
  const step = (to - from) / pieces;
  let sum = curve(from) + curve(to);
  for (let i = 1; i < pieces; i++) sum += (i % 2 ? 4 : 2) * curve(from + i * step);
  return (sum * step) / 3;
}

describe('a damage point (Eckardt, case 1)', () => {
  // g = Gf / (β R) = 0.1
  const law = lawOf({ regularization: { type: 'nonlocal', radius: 1, widthFactor: 1 } });
  const failureStrain = 0.1 / 3 + 1e-4 / 2;
  const stress = (strain) =>
    30000 *
    strain *
    law.softening.integrity(law.equivalentStrain.value([strain, -0.2 * strain, 0], 0), law.ductility(0));

  it('peaks at ft, carries ft / e at εf, and encloses g', () => {
    expect(stress(1e-4)).toBeCloseTo(3, 10);
    expect(Math.max(stress(0.999e-4), stress(1.001e-4))).toBeLessThan(3);
    expect(stress(failureStrain)).toBeCloseTo(1.1036, 4);
    expect(relativeError(integrate(stress, 0, 1e-4) + integrate(stress, 1e-4, 0.5), 0.1)).toBeLessThan(0.005);
  });

  it.each([
    [0, 1],
    [1, 0.7071],
  ])('has, with rounding %d, an equibiaxial strength of %d ft', (rounding, share) => {
    const strain = (share * 3 * (1 - 0.2)) / 30000;
    expect(
      lawOf({ equivalentStrain: { type: 'rankine', rounding } }).equivalentStrain.value([strain, strain, 0], 0) / 1e-4,
    ).toBeCloseTo(1, 4);
  });
});

describe('an equivalent strain', () => {
  const kinds = [
    { type: 'rankine' },
    { type: 'rankine', rounding: 0.5 },
    { type: 'mazars' },
    { type: 'modified-von-mises', strengthRatio: 10 },
  ];

  it.each(kinds)('%j equals the axial strain in uniaxial tension along any direction', (equivalentStrain) => {
    const [c, s] = [Math.cos(0.7), Math.sin(0.7)];
    const [xx, yy, xy] = [c * c - 0.2 * s * s, s * s - 0.2 * c * c, 2 * 1.2 * c * s].map((value) => 1e-3 * value);
    expect(lawOf({ equivalentStrain }).equivalentStrain.value([xx, yy, xy], 0)).toBeCloseTo(1e-3, 12);
    expect(lawOf({ equivalentStrain }, 'solid').equivalentStrain.value([xx, -0.2e-3, yy, 0, xy, 0], 0)).toBeCloseTo(
      1e-3,
      10,
    );
  });

  it.each([
    [kinds[0], 0],
    [kinds[2], 0.2 * Math.SQRT2],
    [kinds[3], 0.1],
  ])('%j is, in uniaxial compression, %d of it', (equivalentStrain, share) => {
    expect(lawOf({ equivalentStrain }).equivalentStrain.value([-1, 0.2, 0], 0)).toBeCloseTo(share, 12);
  });
});

describe.each(['linear', 'exponential'])('a crack band with %s softening', (type) => {
  it.each([1, 20, 200])('dissipates Gf at a width of %d, and accounts for it on the way', (width) => {
    const law = lawOf({ softening: { type, fractureEnergy: 0.1 } });
    const ductility = law.ductility(width);
    const stress = (strain) => 30000 * strain * law.softening.integrity(strain, ductility);
    const area = (end) => 1.5e-4 + integrate(stress, 1e-4, end);
    expect(relativeError(width * area(15 * ductility), 0.1)).toBeLessThan(0.001);
    const midway = 1e-4 + 0.6 * ductility;
    expect(
      relativeError(30000 * law.softening.dissipated(midway, ductility), area(midway) - (midway * stress(midway)) / 2),
    ).toBeLessThan(1e-5);
  });

  it('is plotted with the area Gf', () => {
    const [{ x, stress }] = responseOf(
      materialSchema.parse(damage({ softening: { type, fractureEnergy: 0.1 } })),
    ).curves;
    const area = x.reduce(
      (sum, opening, i) => sum + (i ? ((opening - x[i - 1]) * (stress[i] + stress[i - 1])) / 2 : 0),
      0,
    );
    expect(relativeError(area, 0.1)).toBeLessThan(0.01);
  });
});

describe('an interface (Eckardt, case 2)', () => {
  const tractions = (opening, slip, changes = {}, kappa = 6.8e-6) => {
    const out = new CohesiveResponse();
    new CohesiveLaw(materialSchema.parse(bond(changes))).update(opening, slip * slip, kappa, out);
    return [out.normalStiffness * opening, out.shearStiffness * slip];
  };

  it('peaks at 6.8e-6, carries 1.2508 one decay length on, and takes a work of 0.10001', () => {
    const normal = (opening) => tractions(opening, 0)[0];
    expect(normal(6.8e-6)).toBeCloseTo(3.4, 10);
    expect(normal(6.9e-6)).toBeLessThan(3.4);
    expect(normal(6.8e-6 + 0.1 / 3.4)).toBeCloseTo(1.2508, 4);
    expect(relativeError(integrate(normal, 0, 6.8e-6) + integrate(normal, 6.8e-6, 0.6), 0.10001)).toBeLessThan(0.001);
  });

  it('has a shear strength of α ft', () => {
    const shear = (slip) => tractions(0, slip, { shearRatio: 2 })[1];
    expect(shear(3.4e-6)).toBeCloseTo(6.8, 10);
    expect(shear(3.5e-6)).toBeLessThan(6.8);
  });

  it('unloads to the origin, and resists closing in full however broken', () => {
    expect(tractions(0.01, 0, {}, 0.02)[0]).toBeCloseTo(tractions(0.02, 0)[0] / 2, 12);
    expect(tractions(-1e-5, 0, {}, 1)[0]).toBeCloseTo(-5, 12);
  });
});
