import { describe, expect, it } from 'vitest';
import { run, writeProject } from '../support/command';
import { verify } from '../support/evidence';
import { dogBone } from '../support/multiscale';

const THESIS = { method: 'adaptive-multiscale', source: 'Eckardt (2009), means of ten computed specimens' };

const peakOf = ({ summary }) => summary.monitors.load.max;

describe('van Vliet’s large dog-bones', () => {
  const method = { element: 'tri3', elementSize: 1, indicator: { type: 'damage', above: 0.5 } };
  const strengthOf = (result, size) => peakOf(result) / (60 * size);

  it('D = 800 snaps back from the strength of the thesis', () => {
    const result = run(writeProject(dogBone(800, method, 0.3)));
    const { load, elongation } = result.history;
    const peak = load.indexOf(peakOf(result));
    expect(result.summary.reason).toMatch(/fell below/);
    verify(
      { ...THESIS, name: 'Dog-bone of D = 800, one seed: strength, MPa', expected: 2.62, tolerance: 0.05 },
      strengthOf(result, 800),
    );
    expect(Math.min(...elongation.slice(peak))).toBeLessThan(0.9 * elongation[peak]);
    expect(elongation.at(-1)).toBeGreaterThan(elongation[peak]);
  });

  it.each([
    [400, 2.66, 0.03],
    [1600, 2.53, 0.05],
  ])('D = %i has the strength of the thesis', (size, strength, tolerance) => {
    const result = run(writeProject(dogBone(size, method, 0.95)));
    verify(
      { ...THESIS, name: `Dog-bone of D = ${size}, one seed: strength, MPa`, expected: strength, tolerance },
      strengthOf(result, size),
    );
  });
});
