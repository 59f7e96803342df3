import { describe, expect, it } from 'vitest';
import { invert } from '../../src-solver/math/dense';
import { seededRandom } from '../../src-solver/math/random';
import { boundaryFaces } from '../../src-solver/mesh/faces';
import { example, expectNear, peakOf } from '../support/cracks';
import { verify } from '../support/evidence';
import { beam, concrete, crackPoints, lastOf, resumeFrom, tangentError } from '../support/growing-cracks';
import { box, elastic, HELD_LEFT, plate, point, prepare, refusalOf, solve, stage } from '../support/models';

const method = 'shifted-fracture';

function roughen(mesh) {
  const random = seededRandom(3);
  const outer = new Set(boundaryFaces(mesh.elements).nodes);
  mesh.coordinates.forEach((value, at) => {
    if (!outer.has(Math.floor(at / 3)) && at % 3 < mesh.dimension)
      mesh.coordinates[at] = value + 0.06 * (random() - 0.5);
  });
}

/** A unit square or cube with an inclined crack through it, whose law is so steep that its spring is 20,000 everywhere. */
function patch(dimension, form) {
  const normal = dimension === 2 ? [0.8, 0.6, 0] : [0.8, 0.36, 0.48];
  const document = plate({
    method: {
      type: method,
      form,
      penalty: 0.01,
      cracks: [{ point: [0.47, 0.52, 0.5].slice(0, dimension), normal, radius: 2 }],
    },
    materials: {
      body: concrete({ tensileStrength: 100, fractureEnergy: 1 }, { youngsModulus: 1000, poissonRatio: 0.25 }),
    },
    space: dimension === 2 ? { type: 'plane-strain' } : { type: 'solid' },
    geometry: dimension === 2 ? { type: 'rectangle', size: [1, 1] } : { type: 'box', size: [1, 1, 1] },
    mesh: {
      type: 'structured',
      element: dimension === 2 ? 'tri3' : 'hex8',
      divisions: dimension === 2 ? [8, 8] : [4, 4, 4],
    },
    stages: [stage([{ on: 'xmin', x: 0, y: 0, ...(dimension === 3 && { z: 0 }) }])],
  });
  const { system, mesh } = prepare(document, { reshape: roughen });
  const axes = [0, 1, 2].slice(0, dimension);
  const gradient = [
    [0.01, 0.004, -0.001],
    [-0.002, 0.003, 0.002],
    [0.003, 0.001, 0.002],
  ];
  const trace = axes.reduce((sum, i) => sum + gradient[i][i], 0);
  const stress = (i, j) => 400 * (gradient[i][j] + gradient[j][i] + (i === j ? trace : 0));
  const jump = axes.map((i) => axes.reduce((sum, j) => sum + (stress(i, j) * normal[j]) / 20000, 0));
  const u = new Float64Array(system.matrix.size);
  const [outer, free] = [new Set(boundaryFaces(mesh.elements).nodes), []];
  for (let node = 0; 3 * node < mesh.coordinates.length; node++) {
    const { surrogate, body, points } = system.parts[0];
    const reserved = points.get(node)?.reserved;
    const side = reserved
      ? surrogate.ownSide(node)
      : surrogate.sides[body.starOf(node).find((one) => surrogate.sides[one])];
    const height = axes.reduce(
      (sum, j) => sum + normal[j] * (mesh.coordinates[3 * node + j] - [0.47, 0.52, 0.5][j]),
      0,
    );
    for (const i of axes) {
      const smooth = axes.reduce((sum, j) => sum + gradient[i][j] * mesh.coordinates[3 * node + j], 0);
      u[dimension * node + i] = smooth + ((side ?? height) > 0 ? jump[i] : 0);
      if (reserved) u[dimension * reserved + i] = -side * jump[i];
      if (!outer.has(node)) free.push(dimension * node + i, ...(reserved ? [dimension * reserved + i] : []));
    }
  }
  return { system, u, free };
}

/** How far the solution with the exact values on the boundary is from the exact one. */
function patchError({ system, u, free }) {
  const forcesAt = (moved) => {
    const force = new Float64Array(u.length);
    system.evaluate(moved === undefined ? u : u.with(moved, u[moved] + 1e-6), force);
    return free.map((unknown) => force[unknown]);
  };
  const residual = forcesAt();
  const transposed = free.flatMap((unknown) => forcesAt(unknown).map((force, row) => (force - residual[row]) / 1e-6));
  const inverse = invert(transposed, free.length);
  return Math.max(
    ...free.map((_, i) => Math.abs(residual.reduce((sum, force, j) => sum + inverse[j * free.length + i] * force, 0))),
  );
}

describe('an inclined crack in a rough mesh', () => {
  it.each([
    [2, 'layer'],
    [2, 'mixed'],
    [3, 'layer'],
  ])('passes the patch test in %i dimensions, in the form %s', (dimension, form) => {
    const name = `Patch test with an inclined crack, ${dimension}D, ${form}: largest error, mm`;
    verify({ method, name, source: 'Exact', atMost: 1e-10 }, patchError(patch(dimension, form)));
  });

  it('fails it by node release', () => {
    expect(patchError(patch(2, 'node-release'))).toBeGreaterThan(1e-5);
  });

  it.each([2, 3])('has the tangent of finite differences while it softens, in %i dimensions', (dimension) => {
    const { system, u } = patch(dimension, 'layer');
    const random = seededRandom(1);
    const loaded = u.map((value) => 12 * value);
    system.evaluate(u, new Float64Array(u.length));
    system.assemble();
    const direction = u.map((value) => (value === 0 ? 0 : random() - 0.5));
    expect(tangentError(system, loaded, direction, 1e-8)).toBeLessThan(1e-6);
    expect(system.isLoading()).toBe(true);
  });
});

const bar = (settings, changes = {}) =>
  plate({
    mesh: { type: 'structured', element: 'tri3', divisions: [10, 4] },
    method: { type: method, ...settings },
    materials: { body: concrete() },
    stages: [
      stage([...HELD_LEFT, { on: point(10, 0), y: 0 }, { on: 'xmax', x: 0.08 }], {
        type: 'displacement',
        steps: 80,
        stepGrowth: 100,
      }),
    ],
    ...changes,
  });

describe('a bar that is pulled apart', () => {
  it.each([
    ['between the nodes', [5.4, 0], 0],
    ['along edges', [5, 0], 0],
    ['through nodes', [3, 0], 45],
    ['out of the body at a slant', [3.3, 0], 14],
  ])('with a crack %s peaks and dissipates as its law says', (_, at, degrees) => {
    const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
    const run = solve(bar({ cracks: [{ point: at, normal: [cos, -sin], radius: 10 }] }));
    expect(run.status).toBe('completed');
    expectNear(peakOf(run), (3 * 4) / cos, 0.01);
    expectNear(run.energies.external, (0.1 * 4) / cos, 0.02);
    // Where the surrogate crack leaves the body short of the true one, the shifted terms do the work of the missing area.
    expectNear(run.energies.dissipated, 0.1 * lastOf(run, 'crack.area'), 0.02);
    expect(Math.abs(run.curve('load').at(-1))).toBeLessThan(1e-4);
  });

  it.each(['exponential', 'piecewise-linear', 'tensile'])(
    'cracks by itself where it is weak, with the law %s',
    (type) => {
      const run = solve(
        bar(
          {},
          {
            materials: { body: concrete({ type, tensileStrength: 3.5 }), weak: concrete({ type }) },
            regions: [
              { on: 'all', material: 'body' },
              { on: box([5, 0], [6, 4]), material: 'weak' },
            ],
          },
        ),
      );
      expect(run.status).toBe('completed');
      expectNear(peakOf(run), 12, 0.01);
      expectNear(lastOf(run, 'crack.area'), 4, 0.01);
      expectNear(run.energies.external, type === 'piecewise-linear' ? 0.4 : 0.4 * (1 - Math.exp(-30 * 0.08)), 0.01);
      for (const [x] of crackPoints(run)) expect(Math.abs(x - 5.5)).toBeLessThan(0.6);
    },
  );

  it('opens under opening control through a platen, to a snap-back', () => {
    const run = solve(
      bar(
        { startsOn: point(5, 0) },
        {
          materials: { body: concrete({ fractureEnergy: 0.001 }) },
          platens: [{ on: 'xmax' }],
          stages: [
            stage(
              [...HELD_LEFT, { on: 'xmax', x: 0.01, y: 0 }],
              { type: 'opening', advance: 0.5 },
              { stopWhen: { belowPeak: 0.1 } },
            ),
          ],
        },
      ),
    );
    expect(run.status).toBe('completed');
    expectNear(peakOf(run), 12, 0.03);
    expect(run.curve('end').at(-1)).toBeLessThan(0.75 * Math.max(...run.curve('end')));
  });

  it('is joined up from two cracks that run towards each other', () => {
    const cracks = [
      { point: [5.2, 0], normal: [1, 0] },
      { point: [5.3, 4], normal: [-1, 0] },
    ];
    const run = solve(bar({ cracks }, { mesh: { type: 'structured', element: 'tri3', divisions: [10, 8] } }));
    expectNear(run.energies.dissipated, 0.4, 0.02);
    expect(run.warnings).toEqual([]);
  });
});

it('a law whose sliding softens apart locks a curved crack, if it is asked to', () => {
  const [loose, locked] = [false, true].map((interlock) =>
    solve(
      example('eccentric-notch-beam', {
        'mesh.size': 6,
        method: { type: method, interlock, crackSpacing: 1000 },
        'stages.0.control.steps': 20,
      }),
    ),
  );
  verify(
    {
      method,
      name: 'Eccentric notch: peak, N',
      source: 'García-Álvarez et al. 2012',
      expected: 5150,
      tolerance: 0.15,
      fitted: 'nothing',
    },
    peakOf(loose),
  );
  expect(locked.curve('load').at(-1)).toBeGreaterThan(1.1 * loose.curve('load').at(-1));
});

it('a crack that runs into another one gets a warning', () => {
  const cracks = [
    { point: [5, 2.5], normal: [0, 1], radius: 3 },
    { point: [5, 0], normal: [1, 0] },
  ];
  const stages = [stage([...HELD_LEFT, { on: 'xmax', x: 0.005 }], { type: 'displacement', steps: 10 })];
  const run = solve(bar({ cracks }, { stages, mesh: { type: 'triangles', size: 0.4 } }));
  expect(run.warnings.map(({ problem }) => problem).join()).toMatch(/has met another/);
});

it('a crack from the corner of a clamped face leaves the support to the side that has it', () => {
  const clamped = { on: { type: 'segment', from: [0, 0], to: [5, 0] }, x: 0, y: 0 };
  const stages = [stage([clamped, { on: 'xmax', x: 0.1, y: 0 }], { type: 'displacement', steps: 40, stepGrowth: 50 })];
  const run = solve(bar({ cracks: [{ point: [5, 0], normal: [-1, 0], radius: 10 }] }, { stages }));
  expect(Math.abs(run.curve('load').at(-1))).toBeLessThan(1e-3);
  expectNear(lastOf(run, 'crack.dissipated'), 0.4, 0.01);
});

describe('the beam of Li et al. on a coarse mesh', () => {
  const coarse = { 'mesh.size': 30, 'stages.0.stopWhen.belowPeak': 0.5 };

  it('peaks as one with a crack along its edges does, and goes on from a checkpoint to the same bits', () => {
    const run = solve(beam(8, coarse));
    expectNear(peakOf(run), 17140, 0.03);
    for (const [x] of crackPoints(run)) expect(Math.abs(x)).toBeLessThan(1);
    expect(resumeFrom(run, 10)).toEqual(run.steps.slice(11));
  });

  it('gives the same with strains as unknowns everywhere', () => {
    expectNear(
      peakOf(solve(beam(8, { ...coarse, 'method.form': 'mixed', 'stages.0.stopWhen.belowPeak': 0.95 }))),
      17140,
      0.03,
    );
  });
});

it.each([
  [bar({ cracks: [{ point: [30, 0], normal: [1, 0] }] }), /cracks\.0.*does not enter/],
  [bar({ cracks: [{ point: [5, 0], normal: [1, 0] }] }, { materials: { body: elastic() } }), /does not enter/],
  [bar({ cracks: [{ point: [5, 0], normal: [0, 0] }] }), /normal: has no length/],
  [bar({ direction: 'opening' }, { materials: { body: concrete({ type: 'exponential' }) } }), /Use equivalent-opening/],
  [bar({}, { mesh: { type: 'triangles', element: 'tri6', size: 2 } }), /Use tri3 or quad4/],
  [bar({}, { stages: [stage(HELD_LEFT, { type: 'opening' })] }), /opening control has no end/],
  [
    plate({ stages: [stage(HELD_LEFT, { type: 'opening' }, { stopWhen: { belowPeak: 0.1 } })] }),
    /cannot control the opening/,
  ],
])('bad input is refused (%#)', (document, message) => {
  expect(refusalOf(() => solve(document))).toMatch(message);
});
