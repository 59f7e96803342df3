import { expect, it } from 'vitest';
import { createCrackLaw } from '../../../src-solver/materials/traction/create';
import { SLOT, TractionResponse } from '../../../src-solver/materials/traction/law';
import { expectNear } from '../../support/cracks';

const [NORMAL, SHEAR] = [2e4, 1e4];
const SOFTENINGS = [{ type: 'linear' }, { type: 'exponential', exponent: 1 }, { type: 'exponential', exponent: 0.674 }];

function pointOf(softening) {
  const law = createCrackLaw({
    type: 'equivalent-opening',
    tensileStrength: 3,
    fractureEnergy: 0.1,
    shearRatio: 1.5,
    softening,
  });
  const history = { committed: new Float64Array(law.historySize), trial: new Float64Array(law.historySize) };
  const response = new TractionResponse();
  law.begin(history.committed, 0, 1);
  const tractionAt = (load) => {
    law.respond(Float64Array.from(load), NORMAL, SHEAR, history, 0, response);
    return [...history.trial.subarray(SLOT.traction, SLOT.traction + 3)];
  };
  return { history, response, tractionAt, commit: () => history.committed.set(history.trial) };
}

it.each(SOFTENINGS)('%o dissipates Gf in any mix of modes', (softening) => {
  for (const angle of [0, 0.7, Math.PI / 2]) {
    const { tractionAt, response, commit } = pointOf(softening);
    let dissipated = 0;
    for (let load = 1; load < 2e4; load *= 1.1) {
      tractionAt([load * Math.cos(angle), 0, load * Math.sin(angle)]);
      dissipated += response.dissipation;
      commit();
    }
    expectNear(dissipated, 0.1, 0.01);
  }
});

it('follows equations 12 and 13, unloads to the origin and bears contact', () => {
  const { tractionAt, history, commit } = pointOf({ type: 'linear' });
  const [normal, shear] = tractionAt([300, 100, 0]);
  const [opening, slip] = history.trial.subarray(SLOT.jump);
  const equivalent = Math.hypot(opening, 1.5 * slip);
  const traction = 3 * (1 - equivalent / (0.2 / 3));
  expectNear(normal, (traction * opening) / equivalent, 1e-10);
  expectNear(shear, (1.5 ** 2 * traction * slip) / equivalent, 1e-10);
  commit();
  expectNear(tractionAt([150, 50, 0])[0], normal / 2, 1e-10);
  expectNear(tractionAt([-40, 0, 0])[0], -40, 1e-3);
});

it.each(SOFTENINGS)('%o has the tangent of finite differences', (softening) => {
  const { tractionAt, response } = pointOf(softening);
  for (const load of [
    [200, 50, -80],
    [-30, 120, 40],
  ]) {
    const columns = [0, 1, 2].map((j) => {
      const [ahead, behind] = [1e-3, -1e-3].map((step) => tractionAt(load.with(j, load[j] + step)));
      return ahead.map((value, i) => (value - behind[i]) / 2e-3);
    });
    tractionAt(load);
    response.tangent.forEach((value, k) => expect(value).toBeCloseTo(columns[k % 3][Math.floor(k / 3)], 7));
  }
});
