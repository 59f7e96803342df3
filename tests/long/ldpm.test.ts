/** Against the seven codes that Lale et al. compared. The loading is as fast as stays quasi-static. */
import { expect, it } from 'vitest';
import { run } from '../support/command';
import { relativeError } from '../support/models';
import { kineticShareBeforePeak, mean } from '../support/particles';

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
  for (const history of histories) expect(kineticShareBeforePeak(history, 0.01)).toBeLessThan(0.01);
  return histories;
}

function meanLoadAt(histories, monitor, reading) {
  return mean(
    histories.map(({ load, [monitor]: readings }) => {
      const to = readings.findIndex((one) => one >= reading * (1 - 1e-12));
      const share = (reading - readings[to - 1]) / (readings[to] - readings[to - 1]);
      return load[to - 1] + share * (load[to] - load[to - 1]);
    }),
  );
}

const meanPeak = (histories) => mean(histories.map(({ load }) => Math.max(...load)));

it('the prism between frictionless platens has 37.5 GPa and 48.1 MPa', () => {
  const histories = slowly('ldpm-prism', 0.006, 'stages.0.stopWhen.belowPeak=0.9');
  expect(relativeError(meanLoadAt(histories, 'shortening', 0.04) / 1e4 / 2e-4, 37500)).toBeLessThan(0.1);
  expect(relativeError(meanPeak(histories) / 1e4, 48.1)).toBeLessThan(0.1);
});

it('the prism between bonded platens has 60.4 MPa', () => {
  expect(relativeError(meanPeak(slowly('ldpm-prism-bonded', 0.006)) / 1e4, 60.4)).toBeLessThan(0.1);
});

it('the dog-bone has 3.90 MPa, and 0.54 MPa left after 0.0995 mm', () => {
  const histories = slowly('ldpm-dog-bone', 0.01);
  expect(relativeError(meanPeak(histories) / 3000, 3.9)).toBeLessThan(0.1);
  expect(relativeError(meanLoadAt(histories, 'elongation', 0.0995) / 3000, 0.54)).toBeLessThan(0.3);
});

it('the confined cylinder collapses and hardens again', () => {
  const histories = slowly('ldpm-confined-cylinder', 0.005);
  for (const [shortening, stress] of [
    [1, 150],
    [2, 197],
    [4, 281],
    [10, 540],
  ])
    expect(relativeError(meanLoadAt(histories, 'shortening', shortening) / (2500 * Math.PI), stress)).toBeLessThan(0.1);
});

it('the notched beam, at the codes’ own 15 mm/s, carries 3.63–3.81 kN', () => {
  const histories = threeSeeds('ldpm-notched-beam', 'stages.0.stopWhen.belowPeak=0.93');
  expect(relativeError(meanPeak(histories), 3720)).toBeLessThan(0.1);
});
