import { describe, expect, it } from 'vitest';
import { LdpmLaw, HISTORY } from '../../src-solver/methods/ldpm/material/law';
import { resolveParameters } from '../../src-solver/methods/ldpm/material/parameters';
import { elasticConstants } from '../../src-solver/methods/ldpm/material';
import { verify } from '../support/evidence';
import { relativeError } from '../support/models';

const exactly = (name, expected, tolerance) => ({
  method: 'ldpm',
  source: 'Closed form, from the facet law of Cusatis et al. (2011)',
  name,
  expected,
  tolerance,
});
const lawWith = (changes) => new LdpmLaw(resolveParameters({ type: 'ldpm', preset: 'lale-2026', ...changes }, 'N-mm'));

/** Follows straight lines through strains (n, m, l), on an edge of 10 mm; returns the stress after each small step. */
function follow(law, corners, volumetricFraction = 0, steps = 2000) {
  const history = new Float64Array(HISTORY.size);
  return corners.flatMap((to, leg) => {
    const from = corners[leg - 1] ?? [0, 0, 0];
    return Array.from({ length: steps }, (_, step) => {
      const strain = Float64Array.from(to, (end, i) => from[i] + ((end - from[i]) * (step + 1)) / steps);
      law.update(history, strain, volumetricFraction * strain[0], 10);
      return { strain: [...strain], stress: [...history.subarray(3, 6)] };
    });
  });
}

describe('a facet in tension, with the values of the paper’s Fig. 4', () => {
  const values = {
    normalModulus: 30000,
    tensileStrength: 3,
    shearRatio: 1.5,
    characteristicLength: 100,
    softeningExponent: 0.2,
  };
  const law = lawWith(values);

  it('softens with Ht = 6,667 MPa and dissipates 15 J/m²', () => {
    verify(
      exactly('Facet in tension: stress at a strain of 0.0004, MPa', 1.54, 0.005),
      follow(law, [[4e-4, 0, 0]]).at(-1).stress[0],
    );
    const [before, after] = follow(law, [[1.002e-4, 0, 0]], 0, 1002).slice(-2);
    verify(
      exactly('Facet in tension: softening modulus, MPa', 6667, 0.005),
      (before.stress[0] - after.stress[0]) / 1e-7,
    );
    const work = follow(law, [[6e-3, 0, 0]]).reduce((sum, { stress }) => sum + stress[0] * 3e-6, 0);
    verify(exactly('Facet in tension: dissipation, J/m²', 15, 0.005), 1e4 * work);
  });

  it('has a plateau in shear, and a peak between at ω = π/8', () => {
    const plateau = follow(law, [[0, 3e-3, 4e-3]]).at(-1).stress;
    expect(plateau).toEqual([0, expect.closeTo(2.7, 9), expect.closeTo(3.6, 9)]);
    verify(exactly('Facet in shear: plateau, MPa', 4.5, 0.005), Math.hypot(...plateau));
    const path = follow(law, [[4e-4 * Math.sin(Math.PI / 8), 8e-4 * Math.cos(Math.PI / 8), 0]]);
    const { stress } = path.reduce((best, one) => (one.stress[0] > best.stress[0] ? one : best));
    verify(exactly('Facet at ω = π/8: normal stress at the peak, MPa', 2.073, 0.005), stress[0]);
    verify(exactly('Facet at ω = π/8: shear stress at the peak, MPa', 2.502, 0.005), stress[1]);
  });

  it.each([0, 0.5, 1])(
    'unloads elastically, and with kt = %d reloads from kt times the inelastic strain',
    (reloading) => {
      const path = follow(lawWith({ ...values, reloading }), [
        [4e-4, 0, 0],
        [1e-9, 0, 0],
        [4e-4, 0, 0],
      ]);
      const inelastic = 4e-4 - 1.5403 / 30000;
      expect(path.slice(2000).find(({ stress }) => stress[0] === 0).strain[0]).toBeCloseTo(inelastic, 6);
      expect(path.slice(4000).find(({ stress }) => stress[0] > 0).strain[0]).toBeCloseTo(reloading * inelastic, 6);
      expect(path.at(-1).stress[0]).toBeCloseTo(1.54, 2);
    },
  );
});

describe('a facet in compression', () => {
  const values = {
    normalModulus: 60000,
    yieldStress: 100,
    hardeningRatio: 0.6,
    finalHardeningRatio: 0,
    densifiedRatio: 2,
  };
  const law = lawWith(values);

  it.each([
    [0, 1 / 150, 280],
    [0, 0.01, 429.8],
    [1.1, 1 / 150, 220],
    [1.1, 0.01, 316.5],
  ])('with rDV = %d is bounded at a compaction of %d by %d MPa', (ratio, compaction, bound) => {
    const deviatoric = ratio * (compaction + (0.1 * 100) / 60000);
    const name = `Facet at a compaction of ${compaction.toPrecision(3)} with rDV = ${ratio}: bound, MPa`;
    verify(exactly(name, bound, 0.001), law.compressiveBound(-compaction, -deviatoric));
  });

  it('follows that bound, and unloads with the densified modulus down to the yield stress', () => {
    const path = follow(
      law,
      [
        [-0.01, 0, 0],
        [-0.006, 0, 0],
      ],
      1,
    );
    expect(relativeError(path[1999].stress[0], -429.8)).toBeLessThan(0.001);
    expect(path[2499].stress[0]).toBeCloseTo(-429.8 + 120, 0);
    expect(path.at(-1).stress[0]).toBeCloseTo(-100 + 60000 * (0.004 - 329.8 / 120000), 0);
  });

  it('slides at the friction of Eq. 26, either way', () => {
    const path = follow(lawWith({ finalFriction: 0.1 }), [
      [-0.002, 0, 0],
      [-0.002, 0.02, 0],
      [-0.002, -0.02, 0],
    ]);
    const pressure = 60273 * 0.002;
    const limit = 8.944 + 0.3 * 600 * (1 - Math.exp(-pressure / 600)) + 0.1 * pressure;
    expect([path[3999].stress[1], path.at(-1).stress[1]]).toEqual([
      expect.closeTo(limit, 6),
      expect.closeTo(-limit, 6),
    ]);
  });
});

it('converts E and ν to E0 and α, and the preset to other units', () => {
  const material = { type: 'ldpm', preset: 'lale-2026', youngsModulus: 30e9, poissonRatio: 0.2 };
  const { normalModulus, shearCoupling, density, characteristicLength } = resolveParameters(material, 'N-m');
  expect([normalModulus / 1e9, shearCoupling]).toEqual([expect.closeTo(50, 9), expect.closeTo(1 / 6, 12)]);
  expect([density, characteristicLength]).toEqual([2338, 0.5]);
  expect(elasticConstants(material, 'N-m')[1]).toBeCloseTo(0.2, 12);
});
