/** Against the seven codes that Lale et al. compared. The loading is as fast as stays quasi-static. */
import { expect, it } from 'vitest';
import { run } from '../support/command';
import { verify } from '../support/evidence';
import { kineticFractionBeforePeak, mean } from '../support/particles';

const CODES = { method: 'ldpm', source: 'The codes compared by Lale et al. (arXiv:2603.13190)', tolerance: 0.1 };

function threeSeeds(example, ...changes) {
  return [1, 2, 3].map((seed) => {
    const { summary, history } = run(example, ...[`seed=${seed}`, ...changes].flatMap((change) => ['--set', change]));
    expect([summary.status, summary.warnings]).toEqual(['completed', []]);
    expect(Math.abs(summary.energy.imbalance)).toBeLessThan(1e-4);
    return history;
  });
}

function slowly(example, duration, ...changes) {
  const histories = threeSeeds(example, `stages.0.duration=${duration}`, ...changes);
  for (const history of histories) expect(kineticFractionBeforePeak(history, 0.01)).toBeLessThan(0.01);
  return histories;
}

function meanLoadAt(histories, monitor, reading) {
  return mean(
    histories.map(({ load, [monitor]: readings }) => {
      const to = readings.findIndex((one) => one >= reading * (1 - 1e-12));
      const fraction = (reading - readings[to - 1]) / (readings[to] - readings[to - 1]);
      return load[to - 1] + fraction * (load[to] - load[to - 1]);
    }),
  );
}

const meanPeak = (histories) => mean(histories.map(({ load }) => Math.max(...load)));

it('the prism between frictionless platens has 37.5 GPa and 48.1 MPa', () => {
  const histories = slowly('ldpm-prism', 0.006, 'stages.0.stopWhen.belowPeak=0.9');
  verify(
    { ...CODES, name: 'Prism between frictionless platens: modulus, MPa', expected: 37500 },
    meanLoadAt(histories, 'shortening', 0.04) / 1e4 / 2e-4,
  );
  verify(
    { ...CODES, name: 'Prism between frictionless platens: strength, MPa', expected: 48.1 },
    meanPeak(histories) / 1e4,
  );
});

it('the prism between bonded platens has 60.4 MPa', () => {
  const histories = slowly('ldpm-prism-bonded', 0.006);
  verify({ ...CODES, name: 'Prism between bonded platens: strength, MPa', expected: 60.4 }, meanPeak(histories) / 1e4);
});

it('the dog-bone has 3.90 MPa, and 0.54 MPa left after 0.0995 mm', () => {
  const histories = slowly('ldpm-dog-bone', 0.01);
  verify({ ...CODES, name: 'Dog-bone: strength, MPa', expected: 3.9 }, meanPeak(histories) / 3000);
  verify(
    { ...CODES, name: 'Dog-bone: stress at 0.0995 mm, MPa', expected: 0.54, tolerance: 0.3 },
    meanLoadAt(histories, 'elongation', 0.0995) / 3000,
  );
});

it('the confined cylinder collapses and hardens again', () => {
  const histories = slowly('ldpm-confined-cylinder', 0.005);
  for (const [shortening, stress] of [
    [1, 150],
    [2, 197],
    [4, 281],
    [10, 540],
  ])
    verify(
      { ...CODES, name: `Confined cylinder: stress at ${shortening} mm, MPa`, expected: stress },
      meanLoadAt(histories, 'shortening', shortening) / (2500 * Math.PI),
    );
});

it('the notched beam, at the codes’ own 15 mm/s, carries 3.63–3.81 kN', () => {
  const histories = threeSeeds('ldpm-notched-beam', 'stages.0.stopWhen.belowPeak=0.93');
  verify({ ...CODES, name: 'Notched beam: peak, N', expected: 3720 }, meanPeak(histories));
});
