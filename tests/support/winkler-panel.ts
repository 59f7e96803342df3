/** The checks of Winkler's L-panel, on whichever mesh it ran. */
import { expect } from 'vitest';
import { centresOf } from '../../src-solver/mesh/mesh';
import { listFrames, readFrame, readMesh } from '../../src-solver/results/run-reader';
import { verify } from './evidence';

export const WINKLER = {
  method: 'adaptive-multiscale',
  source: 'Winkler (2001), series A',
  fitted: 'the materials, by Eckardt (2009); nothing more here',
};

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
export function expectWinklersPanel(result, mesh) {
  const peak = result.summary.monitors.load.max;
  const [start, middle, end] = crackHeights(result.folder, [246, 175, 100]);
  console.log({ peak, start, middle, end, resolved: result.history.resolvedShare.at(-1) });
  expect(result.summary.status).toBe('completed');
  verify({ ...WINKLER, name: `L-panel, ${mesh}: peak, N`, expected: 7220, tolerance: 0.1 }, peak);
  // It may have to pass a grain or two, of up to 8 mm.
  verify(
    { ...WINKLER, name: `L-panel, ${mesh}: height of the crack at the corner, mm`, expected: 250, within: 16 },
    start,
  );
  expect(middle - start).toBeGreaterThan(10);
  expect(Math.abs(end - middle)).toBeLessThan(middle - start);
  expect(Math.abs(result.summary.energy.imbalance)).toBeLessThan(0.01);
}
