import { describe, expect, it } from 'vitest';
import { centresOf } from '../../src-solver/mesh/mesh';
import { listFrames, readFrame, readMesh } from '../../src-solver/results/run-reader';
import { run, writeProject } from '../support/command';
import { relativeError } from '../support/models';
import { dogBone, slenderBeam } from '../support/multiscale';

const peakOf = ({ summary }) => summary.monitors.load.max;

/** The height of the widest crack where it crosses each of some upright lines. */
function crackHeights(folder, places) {
  const { mesh: topology, fields } = readFrame(folder, listFrames(folder).at(-1), ['crackOpening']);
  const { coordinates, elements } = readMesh(folder, topology);
  const [centres, openings] = [centresOf(coordinates, elements), fields[0].values];
  return places.map((x) => {
    const near = [...openings.keys()].filter((element) => Math.abs(centres[3 * element] - x) < 4);
    return centres[3 * near.reduce((best, element) => (openings[element] > openings[best] ? element : best)) + 1];
  });
}

/** Winkler's cracks leave the inner corner upwards, and flatten towards the left edge. */
function expectWinklersPanel(result) {
  const [start, middle, end] = crackHeights(result.folder, [246, 175, 100]);
  console.log({ peak: peakOf(result), start, middle, end, resolved: result.history.resolvedShare.at(-1) });
  expect(result.summary.status).toBe('completed');
  expect(relativeError(peakOf(result), 7220)).toBeLessThan(0.1);
  // It may have to pass a grain or two, of up to 8 mm.
  expect(Math.abs(start - 250)).toBeLessThan(16);
  expect(middle - start).toBeGreaterThan(10);
  expect(Math.abs(end - middle)).toBeLessThan(middle - start);
  expect(Math.abs(result.summary.energy.imbalance)).toBeLessThan(0.01);
}

describe('Winkler’s L-panel', () => {
  it('peaks and cracks as measured, and alike with both couplings', () => {
    const strong = run('multiscale-l-panel');
    expectWinklersPanel(strong);
    const changes = ['method.coupling.type=mortar', 'method.elasticWidth=0', 'stages.0.stopWhen.belowPeak=0.99'];
    const mortar = run('multiscale-l-panel', ...changes.flatMap((change) => ['--set', change]));
    expect(relativeError(peakOf(mortar), peakOf(strong))).toBeLessThan(0.02);
  });

  it('follows the measured curve on the thesis’s mesh', () => {
    const result = run('multiscale-l-panel', '--set', 'method.element=tri6', '--set', 'method.elementSize=0.5');
    expectWinklersPanel(result);
    const { lift, load } = result.history;
    for (const [at, measured] of [
      [0.3, 5270],
      [0.4, 3530],
      [0.5, 2480],
    ])
      expect(relativeError(load[lift.findIndex((value) => value > at - 1e-9)], measured)).toBeLessThan(0.2);
  });
});

it('a slender beam gives the peak and the work of the same grains fully resolved', () => {
  const [adaptive, full] = [true, false].map((isAdaptive) => run(writeProject(slenderBeam(isAdaptive))));
  expect([adaptive.summary.status, full.summary.status]).toEqual(['completed', 'completed']);
  expect(relativeError(peakOf(adaptive), peakOf(full))).toBeLessThan(0.03);
  expect(relativeError(adaptive.summary.energy.external, full.summary.energy.external)).toBeLessThan(0.1);
});

describe('van Vliet’s large dog-bones', () => {
  const method = { element: 'tri3', elementSize: 1, indicator: { type: 'damage', above: 0.5 } };
  const strengthOf = (result, size) => peakOf(result) / (60 * size);

  it('D = 800 snaps back from the strength of the thesis', () => {
    const result = run(writeProject(dogBone(800, method, 0.3)));
    const { load, elongation } = result.history;
    const peak = load.indexOf(peakOf(result));
    expect(result.summary.reason).toMatch(/fell below/);
    expect(relativeError(strengthOf(result, 800), 2.62)).toBeLessThan(0.05);
    expect(Math.min(...elongation.slice(peak))).toBeLessThan(0.9 * elongation[peak]);
    expect(elongation.at(-1)).toBeGreaterThan(elongation[peak]);
  });

  it.each([
    [400, 2.66, 0.03],
    [1600, 2.53, 0.05],
  ])('D = %i has the strength of the thesis', (size, strength, tolerance) => {
    const result = run(writeProject(dogBone(size, method, 0.95)));
    expect(relativeError(strengthOf(result, size), strength)).toBeLessThan(tolerance);
  });
});
