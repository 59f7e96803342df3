import { describe, expect, it } from 'vitest';
import { Elasticity } from '../../../src-solver/materials/elasticity';
import { BulkPoint } from '../../../src-solver/materials/law';
import { adaptToPlane } from '../../../src-solver/materials/plane-adapter';
import { Paraboloid } from '../../../src-solver/methods/level-set/material/paraboloid';
import { respondSplit, SplitResponse } from '../../../src-solver/methods/level-set/material/split-damage';

const lame = (E, nu, isPlaneStress) => ({
  lambda: (E * nu) / ((1 + nu) * (1 - 2 * nu)),
  mu: E / (2 + 2 * nu),
  isPlaneStress,
});
const table = (...pairs) => ({ type: 'table', points: pairs.map(([strain, stress]) => ({ strain, stress })) });
const STRAINS = [
  [0.03, 0.01, 0.02],
  [0.03, -0.05, 0.02],
  [0.04, -0.01, -0.07],
  [-0.03, -0.02, 0.01],
  [0.02, 0.02, 0],
];

function responseOf(respond, strain) {
  const out = new SplitResponse();
  respond(Float64Array.from([...strain, 0]), out);
  return out;
}

function expectConsistent(respond, strain, modulus) {
  const { tangent } = responseOf(respond, strain);
  for (let j = 0; j < 3; j++) {
    const [more, less] = [1e-7, -1e-7].map(
      (step) =>
        responseOf(
          respond,
          strain.map((value, i) => value + (i === j ? step : 0)),
        ).stress,
    );
    for (let i = 0; i < 3; i++)
      expect((more[i] - less[i]) / 2e-7 / modulus).toBeCloseTo(tangent[3 * i + j] / modulus, 5);
  }
}

describe('split damage', () => {
  it.each([0, 0.5, 1])('loses the share β = %f of its damage in compression', (beta) => {
    const out = responseOf((strain, to) => respondSplit(lame(1, 0, false), strain, 0.8, beta, to), [-1, 0, 0]);
    expect(out.stress[0]).toBeCloseTo(0.8 * beta - 1, 12);
  });

  it('slides freely as an interphase, where the bulk would lock, and still bears pressure', () => {
    const stressOf = (frame, strain) =>
      responseOf((own, to) => respondSplit({ ...lame(1, 0, false), frame }, own, 1, 0, to), strain).stress;
    expect(stressOf(undefined, [0, 0, 1])[2]).toBeCloseTo(0.25, 12);
    expect([...stressOf([-1, 0], [0, -1, 1]).subarray(0, 4)]).toEqual(
      [0, -1, 0, 0].map((value) => expect.closeTo(value, 12)),
    );
  });

  it.each([true, false])(
    'has a consistent tangent, and an energy whose slope is Y (plane stress: %s)',
    (isPlaneStress) => {
      for (const frame of [undefined, [0.6, 0.8]]) {
        const at = (damage) => (strain, out) =>
          respondSplit({ ...lame(1, 0.3, isPlaneStress), frame }, strain, damage, 0.2, out);
        for (const strain of STRAINS) {
          expectConsistent(at(0.7), strain, 1);
          const energy = (damage) =>
            strain.reduce((sum, value, i) => sum + (value * responseOf(at(damage), strain).stress[i]) / 2, 0);
          expect((energy(0.699) - energy(0.701)) / 0.002).toBeCloseTo(responseOf(at(0.7), strain).release, 7);
        }
      }
    },
  );
});

describe('paraboloidal plasticity', () => {
  const epoxy = { poissonRatio: 0.39, tension: table([0, 30], [0.2, 90]), compression: table([0, 60], [0.3, 130]) };

  it('follows its curve in uniaxial tension, and contracts by νp', () => {
    const law = adaptToPlane(new Paraboloid(new Elasticity(3760, 0.3, 'plane-stress'), epoxy), 4);
    const point = new BulkPoint(new Float64Array(5), new Float64Array(5));
    const out = responseOf(
      (strain, to) => law.update(strain, point, to),
      [0.1 + 60 / 3760, -0.039 - (0.3 * 60) / 3760, 0],
    );
    expect([...out.stress.subarray(0, 4)]).toEqual([60, 0, 0, 0].map((value) => expect.closeTo(value, 6)));
    expect([...point.trial]).toEqual([0.1, -0.039, 0, -0.039, 0.1].map((value) => expect.closeTo(value, 8)));
  });
});
