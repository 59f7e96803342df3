import { expect, it } from 'vitest';
import { run, writeProject } from '../support/command';
import { example } from '../support/examples';

/** The notch is 2 mm wide, so elements of 2 mm put one row above it, and smaller ones two. */
const beamOnGrid = (size) =>
  run(
    writeProject(
      example('compare-methods', {
        'mesh.type': 'structured',
        'mesh.element': 'quad4',
        'mesh.refinements.0.size': size,
        'stages.0.stopWhen': { belowPeak: 0.97 },
      }),
    ),
  ).summary;

it('a crack band that takes two rows of a symmetric grid is too strong, and gets a warning', () => {
  const [one, two] = [2, 1.9].map(beamOnGrid);
  expect(two.monitors.load.max / one.monitors.load.max).toBeGreaterThan(1.05);
  expect(one.warnings).toEqual([]);
  expect(two.warnings).toEqual([expect.stringMatching(/^mesh: the crack at .* opens in two rows of elements alike/)]);
});
