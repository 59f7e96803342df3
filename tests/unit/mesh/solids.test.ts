import { describe, expect, it } from 'vitest';
import { InterfacePoints } from '../../../src-solver/fem/elements/interface-points';
import { toCohesiveCells } from '../../../src-solver/mesh/interfaces/cohesive-cells';
import { nodesOf } from '../../../src-solver/mesh/mesh';
import { requireProject } from '../../../src-solver/project/validate';
import { crackSurfaceOf } from '../../../src-solver/results/crack-surface';
import { ligamentOf } from '../../../src-solver/results/derived';
import { atVertices } from '../../../src-solver/results/surface';
import { bond, elastic, refusalOf, relativeError, solve, stage } from '../../support/models';
import { hasGmsh, listed, meshOf, mix, SKIPPED_WITHOUT_GMSH, solid } from '../../support/solids';

const voxels = (size) => ({ type: 'voxels', size });
const tetrahedra = (element, size) => ({ type: 'tetrahedra', element, size });
const sum = (values) => values.reduce((total, value) => total + value, 0);
const BEAM = {
  space: { type: 'solid', thickness: 20 },
  geometry: { type: 'notched-beam', length: 100, depth: 30, span: 83, notchDepth: 11, notchWidth: 1, loadWidth: 4 },
};
const PLATE = {
  space: { type: 'solid', thickness: 4 },
  geometry: {
    type: 'polygon',
    vertices: [
      [0, 0],
      [40, 0],
      [40, 40],
      [0, 50],
    ],
    holes: [{ type: 'circle', centre: [20, 20], radius: 8 }],
  },
};
const CYLINDER = { geometry: { type: 'cylinder', diameter: 30, height: 20 } };

/** `tolerance` is for volumes, and `gap` is how far a node may be from its surface. */
function describeMesher(mesh, tolerance, gap) {
  it('keeps a notch, and has lines of nodes at the supports', () => {
    const { volume, positions, warnings } = meshOf(solid({ ...BEAM, mesh: { ...mesh, size: 7 } }));
    expect([volume(), warnings]).toEqual([expect.closeTo(20 * (3000 - 11), 6), []]);
    const support = positions('support_right');
    expect(support.map(([x, y]) => [x, y])).toEqual(support.map(() => [expect.closeTo(41.5, 9), expect.closeTo(0, 9)]));
    expect([Math.min(...support.map(([, , z]) => z)), Math.max(...support.map(([, , z]) => z))]).toEqual([0, 20]);
    expect(Math.max(...positions('load').map(([x]) => Math.abs(x)))).toBeCloseTo(2, 9);
  });

  it('names the walls of an outline and of a cylinder', () => {
    const [plate, cylinder] = [PLATE, CYLINDER].map((shape) => meshOf(solid({ ...shape, mesh })));
    expect(relativeError(plate.volume(), 4 * (1800 - 64 * Math.PI))).toBeLessThan(tolerance);
    expect(relativeError(cylinder.volume(), 4500 * Math.PI)).toBeLessThan(tolerance);
    for (const offsets of [
      plate.positions('hole1').map(([x, y]) => Math.hypot(x - 20, y - 20) - 8),
      plate.positions('edge3').map(([x, y]) => (y + x / 4 - 50) / Math.hypot(1, 1 / 4)),
      cylinder.positions('mantle').map(([x, , z]) => Math.hypot(x, z) - 15),
    ]) {
      expect(offsets.length).toBeGreaterThan(20);
      expect(Math.max(...offsets.map(Math.abs))).toBeLessThan(gap);
    }
  });
}

describe('voxels', () => {
  describeMesher(voxels(1), 0.02, Math.SQRT1_2);

  it('bond an ellipsoid over its true area, along its true normals', () => {
    const { mesh } = meshOf(
      solid({ mesh: voxels(1), ...listed(['x,y,z,r1,r2,r3,angle', '15.2,14.9,15.3,12,6,6,30']) }),
    );
    const { areas, frames } = new InterfacePoints(mesh, 1, 'newton-cotes');
    const eccentricity = Math.sqrt(0.75);
    expect(relativeError(sum(areas), 72 * Math.PI * (1 + (2 * Math.asin(eccentricity)) / eccentricity))).toBeLessThan(
      0.02,
    );
    // Seen along its long axis, which no face of a brick is square to, each half shows a circle.
    const axis = [Math.sqrt(0.75), 0.5];
    const shadow = sum(
      areas.map((area, point) => area * Math.abs(frames[9 * point] * axis[0] + frames[9 * point + 1] * axis[1])),
    );
    expect(relativeError(shadow, 72 * Math.PI)).toBeLessThan(0.03);
  });

  it('keep grains that touch on the grid apart, and off the surface', () => {
    const { mesh } = meshOf(solid({ mesh: voxels(2), ...listed(['x,y,z,r', '7.1,15,15,6.95', '21.1,15,15,6.95']) }));
    const [left, right] = [new Set(), new Set()];
    for (const element of mesh.groups.get('aggregates').elements) {
      const nodes = nodesOf(mesh.elements, element);
      nodes.forEach((node) => (mesh.coordinates[3 * nodes[0]] < 13 ? left : right).add(node));
    }
    const between = [...mesh.interfaces.shapes.keys()]
      .map((face) => nodesOf(mesh.interfaces, face))
      .filter((nodes) => right.has(nodes[0]) && left.has(nodes[4]));
    expect(between.length).toBeGreaterThan(0);
    expect([...left].filter((node) => right.has(node) || mesh.coordinates[3 * node] === 0)).toEqual([]);
  });

  it('leave pores out, and tell a zone from the rest', () => {
    const zone = { type: 'box', min: [0, 0], max: [30, 21] };
    const pores = { volumeFraction: 0.05, minSize: 4, maxSize: 5 };
    const { volume } = meshOf(
      solid({ mesh: voxels(1), aggregates: mix({ minSize: 6, shape: 'polyhedra', zone, pores }) }),
    );
    expect(volume('homogeneous')).toBeCloseTo(8100, 6);
    expect(relativeError(27000 - volume(), 0.05 * 18900)).toBeLessThan(0.1);
    expect(relativeError(volume('aggregates'), 0.65 * (1 - Math.sqrt(0.6)) * 18900)).toBeLessThan(0.1);
  });

  it('add no layer for a place that misses a wall by rounding', () => {
    const counts = [11, 11.00002].map((y) => {
      const monitors = { tip: { type: 'displacement', on: { type: 'point', at: [0.5, y, 0] }, direction: 'x' } };
      return meshOf(solid({ ...BEAM, mesh: voxels(7), monitors })).mesh.elements.shapes.length;
    });
    expect(counts[1]).toBe(counts[0]);
  });

  it('warn of grains that they cannot resolve', () => {
    expect(meshOf(solid({ aggregates: mix() })).warnings.join()).toMatch(/grains are less than three bricks across/);
  });
});

describe.skipIf(!hasGmsh)(`tetrahedra${SKIPPED_WITHOUT_GMSH}`, () => {
  describe('of 10 nodes', () => describeMesher(tetrahedra('tet10', 8), 1e-4, 1e-6));

  it('follow polyhedra exactly, in any unit', () => {
    const metres = (numbers) => numbers.map((value) => value / 1000);
    const grain = `${metres([10, 10, 10, 1])},0,(${metres([5, 5, 5, 20, 5, 5, 5, 20, 5, 5, 5, 20]).join(' ')})`;
    const { volume, mesh } = meshOf(
      solid({
        units: 'N-m',
        geometry: { type: 'box', size: metres([30, 30, 30]) },
        materials: { body: elastic(3e10) },
        mesh: tetrahedra('tet4', 0.008),
        ...listed(['x,y,z,r,pore,vertices', grain, `${metres([22, 22, 22, 4])},1,`]),
      }),
    );
    expect(1e9 * volume('aggregates')).toBeCloseTo(15 ** 3 / 6, 8);
    expect(1e6 * sum(new InterfacePoints(mesh, 1, 'gauss').areas)).toBeCloseTo(112.5 * (3 + Math.sqrt(3)), 8);
    // The pore's 180 facets hold 94% of its sphere.
    expect((27000 - 1e9 * volume()) / ((256 / 3) * Math.PI)).toBeCloseTo(0.94, 2);
  });
});

describe('a sphere with a soft bond, in a cube that is stretched evenly', () => {
  const [radius, bulk, shear, penalty, energy] = [9, 30000 / 1.8, 12500, 4000, 0.003];
  const pull = (mesh) =>
    solve(
      solid({
        mesh,
        // Off the middle of a brick, where a sphere of so few would gain a whole ring of them.
        ...listed(['x,y,z,r', `15.3,14.4,15.9,${radius}`]),
        materials: {
          body: elastic(),
          bond: bond({ penaltyStiffness: penalty, softening: { type: 'linear', fractureEnergy: energy } }),
        },
        regions: [
          { on: 'all', material: 'body' },
          { on: 'interfaces', material: 'bond' },
        ],
        // Far enough to free the grain even if it clings to one side: 0.006 only just opens an even gap to 2 Gf / ft.
        stages: [0.0001, 0.018].map((value, index) =>
          stage(
            [...'xyz'].flatMap((axis) => [
              { on: `${axis}min`, [axis]: 0 },
              { on: `${axis}max`, [axis]: value },
            ]),
            { type: 'displacement', steps: index ? 12 : 1 },
          ),
        ),
      }),
    );

  it.for([voxels(2), tetrahedra('tet10', 12)])(
    'has Hashin’s bulk modulus, and dissipates Gf over its area, in $type',
    (mesh, { skip }) => {
      skip(mesh.type === 'tetrahedra' && !hasGmsh, 'Gmsh is absent');
      const result = pull(mesh);
      // The bond and the grain act in series, and the pair is the core of one of Hashin's composite spheres.
      const contrast = bulk / (1 + (3 * bulk) / (penalty * radius)) - bulk;
      const fraction = ((4 / 3) * Math.PI * radius ** 3) / 27000;
      const loss = (fraction * contrast) / (1 + ((1 - fraction) * contrast) / (bulk + (4 / 3) * shear));
      const measured = result.curve('load')[1] / 900 / (3 * (0.0001 / 30));
      expect(relativeError(measured - bulk, loss)).toBeLessThan(0.05);
      // The law spends the elastic energy at its peak besides Gf.
      const perArea = energy + 3.4 ** 2 / (2 * penalty);
      expect(relativeError(result.energies.dissipated, perArea * 4 * Math.PI * radius ** 2)).toBeLessThan(0.03);
      const { interfaces } = result.mesh;
      expect(toCohesiveCells(result.mesh).shapes.length).toBe(
        (mesh.type === 'voxels' ? 1 : 4) * interfaces.shapes.length,
      );
    },
  );
});

it('draws a slanted crack as one sheet without holes', () => {
  const { mesh } = meshOf(solid());
  const isAbove = (node) =>
    mesh.coordinates[3 * node + 1] > 7 + 0.3 * mesh.coordinates[3 * node] + 0.21 * mesh.coordinates[3 * node + 2];
  const displacement = Float32Array.from(mesh.coordinates, (_, at) =>
    Number(at % 3 === 1 && isAbove(Math.floor(at / 3))),
  );
  const sheet = crackSurfaceOf(mesh, displacement, () => true);
  const points = atVertices(sheet, mesh.coordinates, 3);
  let shadow = 0;
  sheet.cells.forEach((_, polygon) => {
    const [first, end] = sheet.start.subarray(polygon, polygon + 2);
    let area = 0;
    for (let a = first, b = end - 1; a < end; b = a++)
      area += (points[3 * a] * points[3 * b + 2] - points[3 * b] * points[3 * a + 2]) / 2;
    shadow += Math.abs(area);
  });
  expect(shadow).toBeCloseTo(900, 3);
  for (let at = 0; at < points.length; at += 3)
    expect(Math.abs(points[at + 1] - 7 - 0.3 * points[at] - 0.21 * points[at + 2])).toBeLessThanOrEqual(1.5001);
});

it('derives strengths from the true section of a solid', () => {
  const monitors = { load: { type: 'reaction', on: 'ymax', direction: 'y' } };
  const areas = [BEAM, CYLINDER].map((shape) => ligamentOf(requireProject(solid({ ...shape, monitors }))).area);
  expect(areas).toEqual([20 * 19, expect.closeTo(225 * Math.PI, 9)]);
});

it.each([
  [{ ...BEAM, space: { type: 'solid' } }, /space.type: a notched-beam is 2D.*thickness/],
  [{ space: { type: 'solid', thickness: 5 } }, /space.thickness: a box has its own extent/],
  [{ ...BEAM, space: { type: 'plane-stress', thickness: 5 } }, /mesh.type: voxels cannot fill.*Use triangles/],
  [{ ...CYLINDER, mesh: { type: 'structured', element: 'hex8', size: 3 } }, /mesh.type: .*Use voxels or tetrahedra/],
  [{ aggregates: mix(), mesh: undefined }, /mesh: is missing.*voxels/],
  [{ mesh: voxels(0.01) }, /exceeds the limit of 20,000,000 nodes/],
  [{ mesh: tetrahedra('tet4', 0.01) }, /exceeds the limit of 40,000,000 elements/],
])('refuses %j', (changes, message) => expect(refusalOf(() => meshOf(solid(changes)))).toMatch(message));
