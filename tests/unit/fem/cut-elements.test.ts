import { describe, expect, it } from 'vitest';
import { crackFaces } from '../../../src-renderer/results/cut-layers';
import { unit } from '../../../src-solver/geometry/space';
import { seededRandom } from '../../../src-solver/math/random';
import { dot } from '../../../src-solver/math/vectors';
import { cutElement, measureOf } from '../../../src-solver/mesh/cutting/cutting';
import { deform } from '../../../src-solver/results/surface';
import { cracking, expectNear } from '../../support/cracks';
import { forcesOf, OPENING, square } from '../../support/cut-elements';
import { example } from '../../support/examples';
import { bond, box, elastic, plate, point, prepare, refusalOf, solve, stage } from '../../support/models';

const CONE = { cohesion: 2, frictionAngle: 30, dilationAngle: 10, hardeningModulus: 500 };
const BRICKS = {
  space: { type: 'solid' },
  geometry: { type: 'box', size: [6, 4, 4] },
  mesh: { type: 'structured', element: 'hex8', divisions: [2, 2, 2] },
  stages: [stage([{ on: 'xmin', x: 0, y: 0, z: 0 }])],
};

describe('matrix plus correction is the derivative of the forces', () => {
  const embedded = (method, law, more = {}, changes = {}) => ({
    method: { type: method },
    materials: { body: cracking(law, more) },
    ...changes,
  });
  const jointed = (law, changes = {}) => ({
    interfaces: { joints: { on: 'all', where: 'between' } },
    materials: {
      body: elastic(),
      joint: { type: 'joint', normalStiffness: 3000, shearStiffness: 1000, law },
      bond: bond(),
    },
    regions: [
      { on: 'all', material: 'body' },
      { on: 'joints', material: 'joint' },
      { on: box([0, 0], [3, 4]), material: 'bond' },
    ],
    ...changes,
  });
  const plastic = (changes) => ({ materials: { body: { ...elastic(), type: 'drucker-prager', ...CONE } }, ...changes });
  const ROCK = {
    type: 'rock',
    tensileStrength: 1,
    cohesion: 2,
    frictionAngle: 30,
    dilationAngle: 10,
    cohesionWork: 0.05,
    frictionWork: 0.1,
  };
  const SLIP = { type: 'slip', shearStrength: 2, softeningModulus: 50 };

  it.each(
    Object.entries({
      'embedded quadrilaterals': embedded('embedded-quad', OPENING),
      'tensile plasticity': embedded('embedded-return-mapping', { ...OPENING, type: 'tensile' }),
      'slip bands in bricks': embedded('embedded-return-mapping', SLIP, {}, BRICKS),
      'bands after plastic flow': embedded('embedded-return-mapping', SLIP, { plasticity: CONE }),
      'augmented elements': embedded('augmented-fem', { ...OPENING, type: 'piecewise-linear' }),
      'joints beside bonds': jointed(ROCK),
      'joints between bricks': jointed(ROCK, BRICKS),
      'plasticity in plane stress': plastic(),
      'plasticity in plane strain': plastic({ space: { type: 'plane-strain' } }),
      'plasticity in bricks': plastic(BRICKS),
    }),
  )('with %s', (_, changes) => {
    const random = seededRandom(4);
    const { system } = prepare(plate(changes));
    const noise = (size) => Float64Array.from({ length: system.matrix.size }, () => size * (random() - 0.5));
    const [u, v] = [noise(2e-3), noise(1)];
    forcesOf(system, u);
    for (let round = 0; round < 4; round++) if (system.capabilities.growth.review() !== 'accept') forcesOf(system, u);
    system.assemble();
    system.commit();
    noise(1e-3).forEach((change, i) => (u[i] += 0.5 * u[i] + change));
    const [behind, ahead] = [-1e-9, 1e-9].map((step) =>
      forcesOf(
        system,
        u.map((value, i) => value + step * v[i]),
      ),
    );
    forcesOf(system, u);
    expect(system.integrateDissipation()).not.toBe(0);
    const product = new Float64Array(u.length);
    system.matrix.multiply(v, product);
    system.linearise(new Uint8Array(u.length));
    system.addCorrection(v, product, 1);
    const error = product.map((value, i) => value - (ahead[i] - behind[i]) / 2e-9);
    expect(Math.sqrt(dot(error, error) / dot(product, product))).toBeLessThan(1e-4);
  });
});

it('cuts a cube in a regular hexagon', () => {
  const { mesh } = prepare(plate({ ...BRICKS, geometry: { type: 'box', size: [4, 4, 4] } }));
  const section = cutElement(mesh, 0, { point: [1, 1, 1], normal: unit([1, 1, 1]) });
  expectNear(measureOf(section.map(({ at }) => at)), 3 * Math.sqrt(3), 1e-12);
});

it('bends a quadrilateral with incompatible modes exactly', () => {
  const { energyOf } = square('embedded-quad');
  expectNear(
    energyOf((x, y) => [1e-6 * (x - 5) * (y - 5), 0]),
    (30000 * 1e-12 * 1e4) / 24,
    1e-10,
  );
});

describe('an augmented element', () => {
  const layered = (from, to, bondLaw) =>
    plate({
      method: {
        type: 'augmented-fem',
        inclusions: [{ shape: { type: 'half-plane', from, to }, material: 'stiff', bond: bondLaw }],
      },
      materials: { body: elastic(30000, 0), stiff: elastic(90000, 0) },
      stages: [
        stage(
          [
            { on: 'xmin', x: 0 },
            { on: 'ymin', y: 0 },
            { on: 'xmax', x: bondLaw ? 0.15 : 0.001 },
          ],
          { type: 'displacement', steps: bondLaw ? 100 : 1, stepGrowth: 100 },
        ),
      ],
    });

  it('carries two materials side by side exactly', () => {
    expectNear(
      solve(layered([0, 2.5], [10, 2.5]))
        .curve('load')
        .at(-1),
      1e-4 * (2.5 * 30000 + 1.5 * 90000),
      1e-9,
    );
  });

  it('fails along a material boundary with the bond’s strength and energy', () => {
    const run = solve(
      layered([4.7, 0], [4.7, 4], { type: 'piecewise-linear', tensileStrength: 2, fractureEnergy: 0.1 }),
    );
    expectNear(Math.max(...run.curve('load')), 8, 0.01);
    expectNear(run.energies.external, 0.4, 0.005);
  });

  it.each(['meeting', 'anywhere'])(
    'takes a second crack across the first (%s), and keeps the energy balance',
    (secondCracks) => {
      const law = { type: 'piecewise-linear', tensileStrength: 3, fractureEnergy: 0.1 };
      const steps = { type: 'displacement', steps: 60, stepGrowth: 30 };
      const run = solve(
        plate({
          geometry: { type: 'rectangle', size: [30, 30] },
          mesh: { type: 'structured', element: 'quad4', divisions: [3, 3] },
          method: {
            type: 'augmented-fem',
            secondCracks,
            crackSpacing: secondCracks === 'meeting' ? 5 : 100,
            largestTurn: 0,
          },
          materials: {
            body: cracking(law, { poissonRatio: 0 }),
            weak: cracking({ ...law, tensileStrength: 2.99 }, { poissonRatio: 0 }),
          },
          regions: [
            { on: 'all', material: 'body' },
            { on: box([10, 10], [20, 20]), material: 'weak' },
          ],
          stages: [
            stage(
              [
                { on: 'xmin', x: 0 },
                { on: 'ymin', y: 0 },
                { on: 'xmax', x: 0.08 },
              ],
              steps,
            ),
            stage([{ on: 'ymax', y: 0.08 }], steps),
          ],
        }),
      );
      expect(run.status).toBe('completed');
      expect(Math.abs(run.field('crackNormal')[3 * 4])).toBeGreaterThan(0.999);
      expect(Math.abs(run.field('secondCrackNormal')[3 * 4 + 1])).toBeGreaterThan(0.999);
      expectNear(run.energies.elastic + run.energies.dissipated, run.energies.external, 0.01);
    },
  );
});

it.each([
  ['embedded-quad', 'quad4', 'exponential', /constant jump cannot free/],
  ['embedded-return-mapping', 'quad4', 'tensile', /constant jump cannot free/],
  ['embedded-return-mapping', 'tri3', 'tensile', /^$/],
  ['augmented-fem', 'quad4', 'exponential', /^$/],
  ['augmented-fem', 'quad4', 'equivalent-opening', /peak can be a tenth too low/],
])(
  'a bent beam by %s in %s, with the law %s, is warned of only if its loads are in doubt',
  (type, element, law, warning) => {
    const constraints = [
      { on: point(0, 0), x: 0, y: 0 },
      { on: point(70, 0), y: 0 },
      ...[20, 50].map((x) => ({ on: point(x, 20), y: -0.03 })),
    ];
    const run = solve(
      plate({
        geometry: { type: 'rectangle', size: [70, 20] },
        mesh: { type: 'structured', element, divisions: [7, 4] },
        method: { type },
        materials: { body: elastic(), weak: cracking({ ...OPENING, type: law, fractureEnergy: 0.05 }) },
        regions: [
          { on: 'all', material: 'body' },
          { on: box([30, 0], [40, 20]), material: 'weak' },
        ],
        stages: [stage(constraints, { type: 'displacement', steps: 10 })],
      }),
    );
    expect(run.energies.dissipated).toBeGreaterThan(0.1);
    expect(run.warnings.map(({ problem }) => problem).join()).toMatch(warning);
  },
);

it('draws the faces of a crack apart by its jump, each on its own piece', () => {
  const { mesh, analysis, field } = solve(example('augmented-element'));
  const [{ behind, before }] = crackFaces(
    mesh,
    analysis.fields(),
    deform(mesh.coordinates, field('displacement'), 10),
    10,
  );
  expect([behind[0][0], before[0][0]].sort((a, b) => a - b).map((x) => x.toFixed(3))).toEqual(['5.000', '6.200']);
});

it.each([
  ['finite-elements', cracking(OPENING), /this method cannot cut elements/],
  ['embedded-quad', cracking({ type: 'slip', shearStrength: 2, softeningModulus: 5 }), /no slip bands/],
  ['augmented-fem', cracking({ ...OPENING, fractureEnergy: 1e-4 }), /would soften faster than they unload/],
  ['embedded-return-mapping', cracking(OPENING, { orientation: { type: 'bifurcation' } }), /never bifurcates/],
  [
    'embedded-return-mapping',
    cracking(OPENING, { orientation: { type: 'prescribed', normal: [0, 0] } }),
    /has no length/,
  ],
])('%s refuses a material that it cannot solve', (type, body, message) => {
  expect(
    refusalOf(() =>
      solve(
        plate({
          method: { type },
          materials: { body },
          stages: [
            stage([
              { on: 'xmin', x: 0 },
              { on: point(0, 0), y: 0 },
            ]),
          ],
        }),
      ),
    ),
  ).toMatch(message);
});
