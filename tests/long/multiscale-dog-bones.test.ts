import { describe, expect, it } from 'vitest';
import { mean } from '../../src-solver/math/statistics';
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

  // Layouts scatter by 2%, and linear triangles add 4%. So 3% needs a mean, and the thesis's own elements.
  it('D = 400 has the mean strength of the thesis', () => {
    const model = dogBone(400, { ...method, element: 'tri6', elementSize: 0.75 }, 0.97);
    const strengths = [1, 2, 3, 4, 5].map((seed) => strengthOf(run(writeProject({ ...model, seed })), 400));
    console.log(strengths);
    verify(
      {
        ...THESIS,
        name: 'Dog-bone of D = 400, tri6 of 0.75 mm, five seeds: strength, MPa',
        expected: 2.66,
        tolerance: 0.03,
      },
      mean(strengths),
    );
  });

  it('D = 1600 has the strength of the thesis', () => {
    verify(
      { ...THESIS, name: 'Dog-bone of D = 1600, one seed: strength, MPa', expected: 2.53, tolerance: 0.05 },
      strengthOf(run(writeProject(dogBone(1600, method, 0.95))), 1600),
    );
  });
});
