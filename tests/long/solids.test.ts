import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { boundsOfNodes } from '../../src-solver/mesh/mesh';
import { fissura, readColumns } from '../support/command';
import { closestContact } from '../support/ellipsoids';
import { largestError, verify } from '../support/evidence';
import { hasShared, scratchFolder, SHARED, SKIPPED_WITHOUT_SHARED } from '../support/folders';
import { hasGmsh, meshOf, SKIPPED_WITHOUT_GMSH, solid } from '../support/solids';

const PACKING = { method: 'finite-elements', source: 'Independent calculation, for a grading like Eckardt’s (2009)' };
const CAD = { method: 'finite-elements', source: 'OpenCASCADE’s measures of the solid, through Gmsh' };

it('packs over 300,000 ellipsoids to over 60% of the cube, with no overlap', () => {
  const file = join(scratchFolder(), 'grains.csv');
  expect(fissura(['aggregates', 'packing-cube', '--out', file]).status).toBe(0);
  const columns = Object.values(readColumns(file));
  const grains = columns[0].map((_, row) => columns.map((column) => column[row]));
  const halfWidth = (grain, axis) => Math.hypot(...[0, 1, 2].map((k) => grain[3 + k] * grain[6 + 3 * k + axis]));
  verify({ ...PACKING, name: 'Packed cube: number of grains', expected: 321_000, tolerance: 0.02 }, grains.length);
  expect(grains.reduce((sum, grain) => sum + (4 / 3) * Math.PI * grain[3] * grain[4] * grain[5], 0)).toBeGreaterThan(
    600_000,
  );
  expect(
    grains.filter((grain) => [0, 1, 2].some((axis) => Math.abs(grain[axis] - 50) + halfWidth(grain, axis) > 50)),
  ).toEqual([]);
  const { least, pairs } = closestContact(grains);
  expect(pairs).toBeGreaterThan(grains.length);
  expect(least).toBeGreaterThan(1);
});

describe.skipIf(!hasGmsh || !hasShared)(
  `STEP files of CAD programs${SKIPPED_WITHOUT_GMSH}${SKIPPED_WITHOUT_SHARED}`,
  () => {
    describe.each([
      ['step/Welle.step', 10],
      ['step/part.step', 15],
      ['step/base_interface_AP203.STEP', 30],
    ])('%s', (name, size) => {
      it.each([
        [{ type: 'tetrahedra', element: 'tet10', size }, 0.001],
        [{ type: 'tetrahedra', element: 'tet4', size }, 0.01],
        [{ type: 'voxels', size: size / 4 }, 0.02],
      ])('has its volume as %j', (mesh, tolerance) => {
        const expected = JSON.parse(readFileSync(join(SHARED, 'formats', 'expected.json'), 'utf8')).files[name];
        const result = meshOf(solid({ geometry: { type: 'step-file', path: join(SHARED, 'formats', name) }, mesh }));
        verify(
          {
            ...CAD,
            name: `${name} as ${mesh.element ?? mesh.type}: volume, mm³`,
            expected: expected.volumeMm3,
            tolerance,
          },
          result.volume(),
        );
        const bounds = boundsOfNodes(result.mesh.coordinates);
        const errors = ['min', 'max'].flatMap((end) =>
          Array.from(bounds[end], (value, axis) => value - expected.boundingBoxMm[end][axis]),
        );
        verify({ ...CAD, name: `${name}: largest error in its bounds, mm`, atMost: size / 20 }, largestError(errors));
      });
    });
  },
);
