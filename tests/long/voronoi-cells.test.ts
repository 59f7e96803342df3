import { spawnSync } from 'node:child_process';
import { it } from 'vitest';
import { verify } from '../support/evidence';
import { example, EXAMPLES, readings } from '../support/examples';
import { solve } from '../support/models';
import { solveTetrahedralVoids } from '../support/tetrahedral-voids';

const TETRAHEDRA = { method: 'voronoi-cells', source: 'Fissura’s own quadratic tetrahedra' };

it.skipIf(spawnSync('gmsh', ['-version']).error)('finds the peak among twenty voids as tetrahedra do', () => {
  const { concentration } = readings(solve(example('twenty-voids'), { folder: EXAMPLES }));
  const expected = solveTetrahedralVoids()
    .stresses()
    .reduce((most, value) => Math.max(most, value));
  verify({ ...TETRAHEDRA, name: 'Twenty voids: peak stress', expected, tolerance: 0.05 }, concentration);
});
