import { expect, it } from 'vitest';
import { run, writeProject } from '../support/command';
import { verify } from '../support/evidence';
import { slenderBeam } from '../support/multiscale';

const RESOLVED = { method: 'adaptive-multiscale', source: 'Fissura’s own finite elements, on the same grains' };

const peakOf = ({ summary }) => summary.monitors.load.max;

it('a slender beam gives the peak and the work of the same grains fully resolved', () => {
  const [adaptive, full] = [true, false].map((isAdaptive) => run(writeProject(slenderBeam(isAdaptive))));
  expect([adaptive.summary.status, full.summary.status]).toEqual(['completed', 'completed']);
  verify({ ...RESOLVED, name: 'Slender beam: peak, N', expected: peakOf(full), tolerance: 0.03 }, peakOf(adaptive));
  verify(
    { ...RESOLVED, name: 'Slender beam: work, N mm', expected: full.summary.energy.external, tolerance: 0.1 },
    adaptive.summary.energy.external,
  );
});
