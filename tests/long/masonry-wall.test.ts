import { expect, it } from 'vitest';
import { centresOf } from '../../src-solver/mesh/mesh';
import { peakOf } from '../support/cracks';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { solve } from '../support/models';

const EXACT = { method: 'finite-elements', source: 'Closed form' };

/** Where the joints are whose jump is over a tenth of a millimetre. */
function crackedJoints({ mesh, field }) {
  const [centres, opening, slip] = [
    centresOf(mesh.coordinates, mesh.interfaces),
    field('interfaceOpening'),
    field('interfaceSlip'),
  ];
  return [...opening.keys()]
    .filter((cell) => Math.hypot(opening[cell], slip[cell]) > 0.1)
    .map((cell) => centres.subarray(3 * cell));
}

it('the shear wall passes its peak at all three pressures, and is stronger under more', () => {
  const walls = [
    [0.3, 82, 36, 29.7e3],
    [1.21, 110, 50, 119.8e3],
    [2.12, 82, 36, 209.9e3],
  ];
  const peaks = walls.map(([pressure, normal, shear, weight]) => {
    const changes = {
      'stages.0.loads.0.value': pressure,
      'materials.mortar.normalStiffness': normal,
      'materials.mortar.shearStiffness': shear,
    };
    const run = solve(example('masonry-wall', changes));
    expect(run.status).toBe('completed');
    verify(
      { ...EXACT, name: `Masonry wall under ${pressure} MPa: precompression, N`, expected: weight, tolerance: 0.001 },
      run.curve('weight')[2],
    );
    expect(run.curve('load').at(-1)).toBeLessThan(0.85 * peakOf(run));
    expect(crackedJoints(run).some(([x, y]) => Math.hypot(x - 495, y - 496) < 150)).toBe(true);
    return peakOf(run);
  });
  expect(peaks).toEqual([...peaks].sort((a, b) => a - b));
});

it('a wall with an opening cracks from two of its corners', () => {
  const run = solve(example('masonry-wall', { 'geometry.openings': [{ min: [330, 310], max: [550, 682] }] }));
  expect(run.status).toBe('completed');
  for (const [cornerX, cornerY] of [
    [330, 682],
    [550, 310],
  ])
    expect(crackedJoints(run).some(([x, y]) => Math.hypot(x - cornerX, y - cornerY) < 70)).toBe(true);
});
