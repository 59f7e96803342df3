import { expect, it } from 'vitest';
import { burstingCylinder, ELIAS, extra, largest } from '../support/coupled';
import { verify } from '../support/evidence';
import { readings } from '../support/examples';
import { solve } from '../support/models';

it('bursts a hollow cylinder at a lower pressure as the Biot coefficient rises', () => {
  const coefficients = [0, 0.5, 1];
  const pressures = coefficients.map((biotCoefficient) => {
    const model = solve(burstingCylinder({ biotCoefficient, divisions: [4, 2, 1], cellSize: 0.022 }));
    const [load, expansion] = [model.curve('load'), model.curve('expansion')];
    const stiffness = (step) => (load.at(step) - load.at(step - 1)) / (expansion.at(step) - expansion.at(step - 1));
    expect(model.reason).toMatch(/no equilibrium/);
    // The ring has given way, and not only the iterations.
    expect(stiffness(-1)).toBeLessThan(0.25 * stiffness(1));
    expect(largest(extra(model, 'fluid.imbalance'))).toBeLessThan(1e-6);
    return readings(model).load / 1e6;
  });
  for (const k of [1, 2]) {
    const name = `Bursting pressure with b = ${coefficients[k]}, over that with b = ${coefficients[k - 1]}`;
    verify({ method: 'homogenised-particles', name, source: ELIAS, atMost: 0.99 }, pressures[k] / pressures[k - 1]);
  }
});
