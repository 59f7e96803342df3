import { expect, it } from 'vitest';
import { periodicNetwork } from '../../src-solver/mesh/meshers/network/network';
import { cellKinematics, solveIntactCell } from '../../src-solver/methods/coupled/cell/cell-design';
import { CellFlow } from '../../src-solver/methods/coupled/cell/cell-flow';
import { CONCRETE, CRACKING, ELIAS, extra } from '../support/coupled';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { box, elastic, refusalOf, relativeError, solve } from '../support/models';

const method = 'periodic-cell';
const read = (model) => (name) => extra(model, name).at(-1);
const particles = solve(example('particle-cell'));

it('finds the paper’s constants for its cell of particles', () => {
  const found = read(particles);
  verify(
    { method, name: 'E of the cell (GPa)', source: ELIAS, expected: 13.97, tolerance: 0.03 },
    found('effective.youngsModulus') / 1e9,
  );
  verify(
    { method, name: 'ν of the cell', source: ELIAS, expected: 0.175, within: 0.01 },
    found('effective.poissonRatio'),
  );
  verify(
    { method, name: 'K over E0/3', source: 'Exact', expected: 1, tolerance: 1e-8 },
    found('effective.bulkModulus') / (21.5e9 / 3),
  );
  for (const axes of ['xx', 'yy', 'zz'])
    verify(
      { method, name: `Permeability ${axes} over the conduits’`, source: 'Exact', expected: 1, tolerance: 1e-8 },
      found(`permeability.${axes}`) / 5e-18,
    );
  // E0 (2 + 3α) / (4 + α), and its counterpart for a uniform stress.
  expect(relativeError(found('voigt.youngsModulus'), 14.5e9)).toBeLessThan(1e-6);
  expect(relativeError(found('reuss.shearModulus'), 21.5e9 / 4.8)).toBeLessThan(5e-3);
  expect(particles.steps).toHaveLength(6);
  // The last case is a gradient along z, which drives the same flux through every tetrahedron.
  const seepage = particles
    .field('seepage')
    .filter((_, at) => at % 3 === 2)
    .sort();
  expect(relativeError(seepage[seepage.length >> 1], -5e-18)).toBeLessThan(1e-4);
});

it('passes pressure on to the stress as b times the unit tensor', () => {
  const cell = particles.mesh.periodicCell;
  const { coupling } = solveIntactCell(cellKinematics(cell, periodicNetwork(cell), false, true), CONCRETE);
  coupling.forEach((value, k) => expect(Math.abs(value - (k < 3 ? 0.5 : 0))).toBeLessThan(1e-8));
});

it('carries about the cubic law’s flow along one crack, and next to none across it', () => {
  const cell = particles.mesh.periodicCell;
  const network = periodicNetwork(cell);
  const openings = new Float64Array(network.contactEnds.length / 2).map((_, contact) => {
    const from = cell.centres[3 * network.contactEnds[2 * contact]];
    const to = from + network.contacts[8 * contact] * network.contacts[8 * contact + 6];
    return (from - 0.025) * (to - 0.025) < 0 ? 1e-5 : 0;
  });
  const permeability = new Float64Array(9);
  new CellFlow(network, { ...CONCRETE, cracking: { ...CRACKING, tortuosity: 1 } }).solve(openings, permeability);
  const plates = 1e-15 / 12 / 0.05;
  for (const along of [permeability[4], permeability[8]])
    expect(Math.abs(Math.log(along / plates))).toBeLessThan(Math.log(2));
  expect(permeability[0]).toBeLessThan(2 * 5e-18);
});

const meshed = (changes) =>
  example('mesoscale-cell', {
    aggregates: undefined,
    materials: { mortar: elastic(20000, 0), aggregate: elastic(80000, 0) },
    regions: [{ on: 'all', material: 'mortar' }],
    ...changes,
  });

it.each([
  ['quadrilaterals', { mesh: { type: 'structured', element: 'quad4', divisions: [4, 3] } }],
  [
    'bricks',
    {
      space: { type: 'solid' },
      geometry: { type: 'box', size: [100, 100, 100] },
      mesh: { type: 'structured', element: 'hex8', divisions: [4, 2, 3] },
    },
  ],
])('finds Reuss’s mean across layers and Voigt’s along them, on %s', (_, changes) => {
  const regions = [
    { on: 'all', material: 'mortar' },
    { on: box([0, 0, 0], [25, 100, 100]), material: 'aggregate' },
  ];
  const found = read(solve(meshed({ ...changes, regions })));
  expect(relativeError(found('stiffness.xxxx'), 1 / (0.75 / 20000 + 0.25 / 80000))).toBeLessThan(1e-9);
  expect(relativeError(found('stiffness.yyyy'), 35000)).toBeLessThan(1e-9);
  expect(relativeError(found('stiffness.xyxy'), 1 / (0.75 / 10000 + 0.25 / 40000))).toBeLessThan(1e-9);
  expect(relativeError(found('permeability.xx'), found('reuss.permeability'))).toBeLessThan(1e-9);
  expect(relativeError(found('permeability.yy'), found('voigt.permeability'))).toBeLessThan(1e-9);
});

it.each(['plane-strain', 'plane-stress'])(
  'returns a uniform material in %s, although opposite sides do not match',
  (type) => {
    const mesh = { type: 'triangles', size: 25, refinements: [{ on: { type: 'point', at: [0, 30] }, size: 5 }] };
    const found = read(
      solve(
        meshed({
          space: { type, thickness: 2 },
          mesh,
          materials: { mortar: elastic(20000, 0.3), aggregate: elastic() },
        }),
      ),
    );
    expect(relativeError(found('effective.youngsModulus'), 20000)).toBeLessThan(1e-9);
    expect(found('effective.poissonRatio')).toBeCloseTo(0.3, 9);
    expect(relativeError(found('effective.permeability'), 1e-11)).toBeLessThan(1e-9);
  },
);

it('finds Rayleigh’s permeability for a square array of holes', () => {
  const geometry = {
    type: 'polygon',
    vertices: [
      [0, 0],
      [100, 0],
      [100, 100],
      [0, 100],
    ],
    holes: [{ type: 'circle', centre: [50, 50], radius: 30 }],
  };
  const found = read(solve(meshed({ geometry, mesh: { type: 'triangles', size: 4 } })));
  const f = Math.PI * 0.3 ** 2;
  const expected = 1 - (2 * f) / (1 + f - 0.3058 * f ** 4);
  verify(
    {
      method,
      name: 'Permeability around a square array of holes',
      source: 'Rayleigh’s series',
      expected,
      tolerance: 0.01,
    },
    found('effective.permeability') / 1e-11,
  );
  expect(found('reuss.youngsModulus')).toBe(0);
  expect(found('effective.bulkModulus')).toBeLessThan(1.01 * found('hashinShtrikmanUpper.bulkModulus'));
});

it.each([
  [
    { stages: [{ type: 'static', constraints: [{ on: 'xmin', x: 0 }], control: { type: 'load', steps: 1 } }] },
    /own unit strains/,
  ],
  [
    { method: { type: method, permeabilities: [{ material: 'aggregate', value: 1e-12 }] } },
    /"mortar" has no permeability/,
  ],
  [
    {
      geometry: {
        type: 'polygon',
        vertices: [
          [0, 0],
          [100, 0],
          [100, 100],
          [50, 100],
        ],
      },
    },
    /no material opposite|hold together/,
  ],
])('refuses what cannot be a cell', (changes, message) => {
  expect(refusalOf(() => solve(meshed({ mesh: { type: 'triangles', size: 50 }, ...changes })))).toMatch(message);
});
