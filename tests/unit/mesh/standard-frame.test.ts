import fc from 'fast-check';
import { expect, it } from 'vitest';
import { convertProject } from '../../../src-solver/project/declarations/declarations';
import { example } from '../../support/examples';
import { bond, box, elastic, meshOf, plate, point, refusalOf, relativeError, solve, stage } from '../../support/models';

/** A notched plate with a hole, whose lower left corner is at (x, y). Lengths are in hundredths of a millimetre. */
function specimen(kind, { width, height, seed }, [x, y] = [0, 0]) {
  const at = (dx, dy) => [(x + dx) / 100, (y + dy) / 100];
  const notch = [at(0, 1100), at(530, 1100), at(530, 900), at(0, 900)];
  const grains = (shape) => ({ shape, grading: { type: 'fuller', maxSize: 6 }, volumeFraction: 0.5, minSize: 4 });
  const refinements = [{ on: point(...at(530, 1000)), size: 1.3 }];
  const isSolid = kind === 'voxels';
  const isGrid = kind === 'structured';
  return plate({
    seed,
    space: { type: isSolid ? 'solid' : 'plane-stress', thickness: 12 },
    geometry: {
      type: 'polygon',
      vertices: [at(0, 0), at(width, 0), at(width, height), at(0, height), ...notch],
      holes: isGrid ? [] : [{ type: 'circle', centre: at(1500, 500), radius: 2.1 }],
    },
    mesh: isGrid
      ? { type: kind, element: 'quad4', size: 3, refinements }
      : { type: isSolid ? kind : 'triangles', size: 2.5, refinements },
    ...(!isGrid && kind !== 'triangles' && { aggregates: grains(isSolid ? 'ellipsoids' : kind) }),
    groups: { band: box(at(0, 1300), at(width, 1700)) },
    materials: { body: elastic(), bond: bond() },
    stages: [
      stage([
        { on: 'ymin', x: 0, y: 0 },
        { on: 'ymax', y: 0.001 },
      ]),
    ],
    monitors: { load: { type: 'reaction', on: 'ymax', direction: 'y' } },
  });
}

function expectSame(one, other, scale, origin = [0, 0]) {
  expect(other.elements).toEqual(one.elements);
  expect(other.interfaces).toEqual(one.interfaces);
  expect(other.groups).toEqual(one.groups);
  const gaps = other.coordinates.map((value, at) =>
    Math.abs(scale * value - (origin[at % 3] ?? 0) - one.coordinates[at]),
  );
  expect(gaps.reduce((a, b) => Math.max(a, b))).toBeLessThan(1e-7);
}

it.each(['triangles', 'structured', 'voxels', 'circles', 'polygons', 'ellipsoids'])(
  'one model has one mesh of %s, in any units and at any place',
  (kind) => {
    const [side, offset] = [fc.integer({ min: 2000, max: 2600 }), fc.integer({ min: -1e9, max: 1e9 })];
    const sizes = fc.record({ width: side, height: side, seed: fc.nat(1000) });
    fc.assert(
      fc.property(sizes, fc.tuple(offset, offset), (size, shift) => {
        const { mesh } = meshOf(specimen(kind, size));
        const [moved, origin] = [specimen(kind, size, shift), shift.map((value) => value / 100)];
        expectSame(mesh, meshOf(moved).mesh, 1, origin);
        expectSame(mesh, meshOf(convertProject(moved, 'N-m')).mesh, 1000, origin);
      }),
      { seed: 22, numRuns: 2 },
    );
  },
);

it('one model has one packing of particles in both units', () => {
  const cell = example('particle-cell');
  const [inMetres, inMillimetres] = [cell, convertProject(cell, 'N-mm')].map((document) => meshOf(document).mesh);
  expectSame(inMillimetres, inMetres, 1000);
  expect(inMetres.dual.radii[0] * 1000).toBeCloseTo(inMillimetres.dual.radii[0], 10);
});

it('a bar on a map grid is as stiff as at the origin, and one too far for its digits is refused', () => {
  const barAt = (x, y) =>
    plate({
      geometry: {
        type: 'polygon',
        vertices: [
          [x, y],
          [x, y + 20],
          [x + 50, y + 20],
          [x + 50, y],
        ],
      },
      mesh: { type: 'triangles', size: 6 },
      stages: [
        stage([
          { on: 'xmin', x: 0 },
          { on: point(x, y), y: 0 },
          { on: 'xmax', x: 0.001 },
        ]),
      ],
    });
  expect(relativeError(solve(barAt(4.4e9, -6.1e9)).curve('load').at(-1), (30000 * 20 * 0.001) / 50)).toBeLessThan(1e-5);
  expect(refusalOf(() => solve(barAt(1e14, 0)))).toMatch(/geometry: .*too few digits.*nearer/);
});

it('a refusal has the lengths of the project', () => {
  const aggregates = { shape: 'circles', grading: { type: 'fuller', maxSize: 3.9 }, volumeFraction: 0.99, minSize: 1 };
  const crowded = plate({ mesh: { type: 'triangles', size: 1 }, aggregates: { ...aggregates, clearance: 0.9 } });
  expect(refusalOf(() => meshOf(convertProject(crowded, 'N-m')))).toMatch(/one of size 0\.00\d+ found no room/);
});
