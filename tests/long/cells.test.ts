/** The long cases of the polygons, the Voronoi cells and the crystal lattice. */
import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { crystalCube } from '../support/crystals';
import { example, EXAMPLES, readings } from '../support/examples';
import { relativeError, solve } from '../support/models';
import { threePointBeam } from '../support/polygons';
import { solveTetrahedralVoids } from '../support/tetrahedral-voids';

const largest = (values) => values.reduce((most, value) => Math.max(most, value));

it('peaks the L-panel of polygons at 7.23 kN', () => {
  expect(relativeError(largest(solve(example('polytopal-l-panel')).curve('load')), 7230)).toBeLessThan(0.06);
});

it.each([
  ['notched', { notchDepth: 50, radius: 4, size: 1.6, deflection: 0.12 }, 1200, 0.06],
  ['unnotched', { notchDepth: 0, radius: 8, size: 4, deflection: 0.12 }, 5200, 0.05],
])('peaks the %s beam of polygons as quadrilaterals do', (_, beam, expected, tolerance) => {
  const peak = largest(solve(threePointBeam({ ...beam, steps: 20 })).curve('load'));
  expect(relativeError(peak, expected)).toBeLessThan(tolerance);
});

it.each([
  ['iron', [0, 0, 0], 130140, { shear110: 0.4082, shear112: 0.4714 }, 0.015],
  ['iron', [0, 45, 0], 219400, { shear110: 0.4082, shear112: 0.4714 }, 0.03],
  ['copper', [0, 54.7356, 45], 191060, {}, 0],
])(
  'gives 200,000 particles of %s at %j their modulus and Schmid’s shears',
  (type, angles, modulus, shears, tolerance) => {
    const read = readings(solve(crystalCube(type, type === 'iron' ? 46 : 37, angles)));
    expect(relativeError(read.modulus, modulus)).toBeLessThan(0.03);
    for (const [name, shear] of Object.entries(shears))
      expect(relativeError(read[name], shear)).toBeLessThan(tolerance);
  },
);

it.skipIf(spawnSync('gmsh', ['-version']).error)('finds the peak among twenty voids as tetrahedra do', () => {
  const { concentration } = readings(solve(example('twenty-voids'), { folder: EXAMPLES }));
  expect(relativeError(concentration, largest(solveTetrahedralVoids().stresses()))).toBeLessThan(0.05);
});
