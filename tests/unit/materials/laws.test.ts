import { describe, expect, it } from 'vitest';
import { IsotropicDamage } from '../../../src-solver/materials/isotropic-damage/law';
import { materialSchema, previewOf } from '../../../src-solver/materials/registry';
import { integrate } from '../../support/integration';
import { damage, relativeError } from '../../support/models';
import { bondPoint } from '../../support/traction-laws';

const lawOf = (changes, space = 'plane-stress') => new IsotropicDamage(materialSchema().parse(damage(changes)), space);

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
  ])('%j is, in uniaxial compression, %d of it', (equivalentStrain, fraction) => {
    expect(lawOf({ equivalentStrain }).equivalentStrain.value([-1, 0.2, 0], 0)).toBeCloseTo(fraction, 12);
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

  it('is plotted with the area Gf', async () => {
    const { curves } = await previewOf(materialSchema().parse(damage({ softening: { type, fractureEnergy: 0.1 } })));
    const [{ x, stress }] = curves;
    const area = x.reduce(
      (sum, opening, i) => sum + (i ? ((opening - x[i - 1]) * (stress[i] + stress[i - 1])) / 2 : 0),
      0,
    );
    expect(relativeError(area, 0.1)).toBeLessThan(0.01);
  });
});

describe('an interface', () => {
  const tractions = (opening, slip, changes = {}, reached = 0) => {
    const point = bondPoint(changes);
    point.moveTo([reached, 0]);
    return point.tractionAt([opening, slip]);
  };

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
