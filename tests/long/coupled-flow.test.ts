/** The full model against theory, and against the homogenised one. */
import { expect, it } from 'vitest';
import { compressedCylinder, ELIAS, extra, inFull, largest, sealedTension, terzaghi } from '../support/coupled';
import { verify } from '../support/evidence';
import { example, readings } from '../support/examples';
import { solve } from '../support/models';

const [FULL, HOMOGENISED] = ['coupled-particles', 'homogenised-particles'];
const AGREEMENT = { method: HOMOGENISED, source: `The full model, as in ${ELIAS}` };

it('consolidates Terzaghi’s prism particle by particle', () => {
  const model = solve(inFull(example('terzaghi-prism')));
  const [exact, times] = [terzaghi(), model.steps.map(({ time }) => time)];
  const [elongation, pressure, tenth] = [model.curve('elongation'), model.curve('farPressure'), times.indexOf(288700)];
  const claim = { method: FULL, source: 'Terzaghi’s series', tolerance: 0.05 };
  verify({ ...claim, name: 'Final elongation (µm)', expected: 16.57 }, 1e6 * elongation.at(-1));
  verify({ ...claim, name: 'Elongation at τ = 0.1 (µm)', expected: 11.56 }, 1e6 * elongation[tenth]);
  verify({ ...claim, name: 'Pressure at the sealed end at τ = 0.1 (MPa)', expected: 0.5255 }, pressure[tenth] / 1e6);
  expect(
    largest(times.slice(1).map((time, step) => elongation[step + 1] / exact.elongation - exact.swelling(time))),
  ).toBeLessThan(0.05);
  verify(
    { method: FULL, name: 'Imbalance of the fluid in the prism', source: 'Exact', atMost: 1e-6 },
    largest(extra(model, 'fluid.imbalance')),
  );
});

it('widens a hollow cylinder of half the size particle by particle', () => {
  const half = (value) => (typeof value === 'number' ? value / 2 : value);
  const ring = JSON.parse(JSON.stringify(example('hollow-cylinder')), (key, value) =>
    key === 'at' ? value.map(half) : ['radius', 'thickness'].includes(key) ? half(value) : value,
  );
  const { expansion, outerExpansion, leak } = readings(solve(inFull(ring)));
  const claim = { method: FULL, source: 'Thick ring in plane strain', tolerance: 0.05 };
  verify({ ...claim, name: 'Inner expansion at half the size (µm)', expected: 4.746 / 2 }, 1e6 * expansion);
  verify({ ...claim, name: 'Outer expansion at half the size (µm)', expected: 3.244 / 2 }, 1e6 * outerExpansion);
  verify({ ...claim, name: 'Leak at half the size (mg/s)', expected: 0.985 / 2 }, 1e6 * leak);
});

it.each([
  [60, 0.0277],
  [100, 0.05],
])('crushes a cylinder of %d mm at the same load in both models, as its leak rises', (size, cellSize) => {
  const { full, homogenised } = compressedCylinder(size / 1000, { cellSize });
  const peaks = Object.entries({ [FULL]: full, [HOMOGENISED]: homogenised }).map(([method, document]) => {
    const { status, curve } = solve(document);
    const [load, leak] = [curve('load'), curve('leak')];
    const peak = load.indexOf(Math.max(...load));
    expect(status).toBe('completed');
    expect(peak).toBeLessThan(load.length - 1);
    verify(
      {
        method,
        name: `Leak through an intact cylinder of ${size} mm (mg/s)`,
        source: 'Darcy’s law',
        expected: 0.004412 * size,
        tolerance: 0.02,
      },
      1e6 * leak[1],
    );
    expect(leak[peak]).toBeGreaterThan(100 * leak[1]);
    return load[peak];
  });
  verify(
    { ...AGREEMENT, name: `Peak load of a cylinder of ${size} mm (kN)`, expected: peaks[0] / 1000, tolerance: 0.15 },
    peaks[1] / 1000,
  );
});

it.each([0, 0.5, 1])('stretches a sealed prism alike in both models, with b = %d', (biotCoefficient) => {
  // Its fields are uniform, so one brick gives what five would.
  const document = sealedTension({ size: [0.5, 0.1, 0.1], biotCoefficient });
  const [full, homogenised] = [inFull(document), document].map((one) => solve(one));
  const changes = (model, name) =>
    model
      .curve(name)
      .slice(1)
      .map((value, _, all) => value - all[0]);
  for (const name of ['load', 'widening', 'deepening', 'pressure']) {
    const [reference, own] = [full, homogenised].map((model) => changes(model, name));
    const gap = largest(own.map((value, step) => value - reference[step])) / largest(reference);
    verify(
      { ...AGREEMENT, name: `Largest gap in ${name} in sealed tension, b = ${biotCoefficient}`, atMost: 0.05 },
      gap,
    );
  }
  for (const [method, model] of Object.entries({ [FULL]: full, [HOMOGENISED]: homogenised })) {
    expect(largest(extra(model, 'fluid.imbalance'))).toBeLessThan(1e-6);
    expect(readings(model).pressure).toBeLessThan(0.97e6);
    if (biotCoefficient > 0) continue;
    const [load, elongation, widening, deepening] = ['load', 'elongation', 'widening', 'deepening'].map(
      (name) => model.curve(name)[2],
    );
    const claim = { method, source: 'Voigt’s bound', tolerance: 0.03 };
    verify(
      { ...claim, name: 'First modulus in sealed tension (GPa)', expected: 14.5 },
      load / 0.01 / (elongation / 0.5) / 1e9,
    );
    verify(
      { ...claim, name: 'First Poisson’s ratio in sealed tension', expected: 0.163 },
      -(widening + deepening) / 0.2 / (elongation / 0.5),
    );
  }
});
