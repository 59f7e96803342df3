import { describe, expect, it } from 'vitest';
import { StaticAnalysis } from '../../src-solver/drivers/static/static-analysis';
import { unit } from '../../src-solver/geometry/space';
import { seededRandom } from '../../src-solver/math/random';
import { measureOf } from '../../src-solver/mesh/cutting/cutting';
import { boundaryFaces } from '../../src-solver/mesh/faces';
import { bareMesh, CellList, nodesOf } from '../../src-solver/mesh/mesh';
import { SHAPE } from '../../src-solver/mesh/shapes';
import { createPhantomBody } from '../../src-solver/methods/phantom-nodes/solver';
import { divideAlong } from '../../src-solver/methods/phantom-nodes/cut-tetrahedra';
import { Body } from '../../src-solver/model/body';
import { loadSystem } from '../../src-solver/model/static-model';
import { requireProject } from '../../src-solver/project/validate';
import { buildMesh, methodContext, quietContext } from '../../src-solver/runtime/building/model';
import { cracking, example, expectNear, interpolate, peakOf } from '../support/cracks';
import { largestError, verify } from '../support/evidence';
import { lastOf, resumeFrom, tangentError } from '../support/growing-cracks';
import { box, plate, point, refusalOf, relativeError, solve, stage } from '../support/models';

const method = 'phantom-nodes';
const block = (changes = {}) => example('phantom-tension', { 'mesh.divisions': [2, 3, 2], ...changes });

it.each([
  [[1, 0, 0], [7 / 48, 1 / 48], 1 / 8, 4],
  [[1, 1, 0], [1 / 12, 1 / 12], Math.SQRT2 / 4, 6],
])('the unit tetrahedron is cut exactly across %j', (normal, volumes, area, parts) => {
  const cells = new CellList();
  cells.add(SHAPE.tet4, [0, 1, 2, 3]);
  const whole = bareMesh(3, Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1), cells.toCells());
  const { cuts, mesh } = divideAlong(whole, { point: [0.5, 0, 0], normal: unit(normal) });
  const found = [...cuts[0].volumes, cuts[0].triangles.reduce((sum, corners) => sum + measureOf(corners), 0)];
  verify(
    {
      method,
      name: 'Cut unit tetrahedron: largest relative error in volumes and area',
      source: 'Exact',
      atMost: 1e-12,
    },
    largestError([...volumes, area].map((exact, i) => relativeError(found[i], exact))),
  );
  expect(mesh.elements.shapes.length).toBe(parts);
});

/** The block, cut through on a slant. */
function parted(settings) {
  const project = requireProject(block({ method: { type: method, normal: [0.2, 1, 0.1], ...settings } }));
  const context = quietContext();
  const { system, crack } = createPhantomBody(project, project.method, buildMesh(project, context), context);
  system.state.isCut.fill(1);
  system.restore();
  const random = seededRandom(2);
  const u = new Float64Array(system.matrix.size).map(() => 0.04 * (random() - 0.5));
  for (const { reservedNodes, isBefore } of crack.cuts)
    reservedNodes.forEach((reserved, corner) =>
      [0.05, 0.2, -0.03].forEach(
        (part, axis) => (u[3 * reserved + axis] = (isBefore[corner] ? -1 : 1) * part + 0.01 * random()),
      ),
    );
  return { system, crack, u, random };
}

it('the divided mesh has no faces but those of the block and of the crack', () => {
  const { mesh, cuts } = parted({}).crack.divided;
  const faces = boundaryFaces(mesh.elements);
  const placeOf = (node) => [...mesh.coordinates.subarray(3 * node, 3 * node + 3)];
  const skin = faces.shapes.reduce((sum, _, face) => sum + measureOf(Array.from(nodesOf(faces, face), placeOf)), 0);
  expectNear(skin, 10 + 2 * Math.hypot(0.2, 1, 0.1), 1e-12);
  expect(new Set(cuts.map(({ triangles }) => triangles.length))).toEqual(new Set([1, 2]));
});

describe.each([{ shearStiffness: 300 }, { shearStiffness: 0, area: 'reference' }, {}])(
  'an open crack with %o',
  (settings) => {
    it('has the tangent of finite differences', () => {
      const { system, u, random } = parted(settings);
      system.evaluate(
        u.map((value) => value / 2),
        new Float64Array(u.length),
      );
      system.assemble();
      const error = tangentError(
        system,
        u,
        u.map(() => random() - 0.5),
        1e-6,
      );
      verify(
        {
          method,
          name: `Tangent with ${JSON.stringify(settings)}: relative error`,
          source: 'Finite differences',
          atMost: 1e-6,
        },
        error,
      );
    });

    it('keeps the stiffness of another part of its body in the tangent', () => {
      const { system, crack, u, random } = parted(settings);
      const support = {
        addForces: (at, force) => (force[0] += 1e4 * at[0]),
        addToMatrix: (matrix) => (matrix.values[matrix.diagonalOf(0)] += 1e4),
      };
      const supported = new Body({ mesh: system.mesh, parts: [crack, support] });
      supported.evaluate(u, new Float64Array(u.length));
      supported.assemble();
      const direction = u.map(() => random() - 0.5);
      expect(tangentError(supported, u, direction, 1e-6)).toBeLessThan(1e-6);
    });

    it('has forces that turn with the body', () => {
      const { system, u } = parted(settings);
      const { coordinates } = system.mesh;
      const turn = (values) =>
        values.map(
          (value, at) => [0.6 * value - 0.8 * values[at + 1], 0.8 * values[at - 1] + 0.6 * value, value][at % 3],
        );
      const moved = turn(u.map((value, at) => value + (coordinates[at] ?? 0))).map(
        (value, at) => value - (coordinates[at] ?? 0),
      );
      const [before, after] = [u, moved].map((state) => {
        const force = new Float64Array(u.length);
        system.evaluate(state, force);
        return force;
      });
      turn(before).forEach((force, at) => expect(after[at]).toBeCloseTo(force, 7));
    });
  },
);

describe('the block in tension', () => {
  it.each([
    ['between the nodes', {}],
    ['through the nodes', { 'mesh.divisions': [2, 4, 2], 'method.averagingRadius': 0.6 }],
  ])('follows the closed form with its crack %s', (where, changes) => {
    const run = solve(block(changes));
    const claim = { method, source: 'Closed form', tolerance: 0.01 };
    expect(run.status).toBe('completed');
    verify({ ...claim, name: `Block, crack ${where}: peak, N`, expected: 197.9 }, peakOf(run));
    for (const [end, load] of [
      [0.04, 189.6],
      [0.2, 141.2],
      [0.4, 93],
      [0.999999, 27.3],
    ])
      expectNear(interpolate(run.curve('end'), run.curve('load'), end), load, 0.01);
    for (const opening of run.field('interfaceOpening')) expectNear(opening, 0.994, 0.01);
    expect(run.steps.find(({ monitors }) => monitors[1] > 0.0399).extras[0]).toBe(0);
  });

  it.each([
    ['current', 99.5],
    ['reference', 100],
  ])('takes its work to part, on the %s area', (area, expected) => {
    const run = solve(
      block({
        'method.area': area,
        'stages.1.constraints.0.y': 5,
        'stages.1.control': { type: 'displacement', steps: 60, stepGrowth: 20 },
      }),
    );
    verify(
      { method, name: `Block, ${area} area: work to part, N·mm`, source: 'Closed form', expected, tolerance: 0.01 },
      run.energies.external,
    );
    expectNear(lastOf(run, 'crack.dissipated'), expected, 0.002);
    expectNear(run.energies.dissipated, lastOf(run, 'crack.dissipated'), 1e-9);
  });

  it('unloads along the secant, bears contact, and goes on from a checkpoint to the same bits', () => {
    const move = (y) => stage([{ on: 'ymax', y }], { type: 'displacement', steps: 2 });
    const run = solve(block({ 'stages.1': move(0.4), 'stages.2': move(0), 'stages.3': move(-0.01) }));
    const loads = run.curve('load');
    expectNear(loads.at(-4), 93 / 2, 0.01);
    expectNear(loads.at(-1), (-9615 * 0.01) / 2, 0.02);
    expect(resumeFrom(run, 22)).toEqual(run.steps.slice(23));
  });

  it('keeps both faces of its crack on a plane of symmetry', () => {
    const constraints = [
      { on: 'xmin', x: 0 },
      { on: 'zmin', z: 0 },
      { on: 'ymin', y: 0 },
      { on: 'ymax', y: 0.05 },
    ];
    const run = solve(block({ 'stages.0.constraints': constraints, 'method.shearStiffness': 0 }));
    const [displacement, { coordinates }] = [run.field('displacement'), run.analysis.mesh];
    expectNear(run.curve('load').at(-1), 27.3, 0.01);
    expect(displacement.filter((value, at) => at % 3 === 0 && coordinates[at] === 0 && value !== 0)).toHaveLength(0);
  });
});

it('a front in bending keeps ahead of the softening, so the loads are those of a crack that is there from the start', () => {
  const line = (x, y) => box([x, y, 0], [x, y, 3]);
  const constraints = [
    { on: line(0, 0), x: 0, y: 0, z: 0 },
    { on: line(60, 0), y: 0, z: 0 },
    ...[20, 40].map((x) => ({ on: line(x, 20), y: -0.02 })),
  ];
  const project = requireProject(
    plate({
      space: { type: 'solid' },
      geometry: { type: 'box', size: [60, 20, 3] },
      mesh: { type: 'structured', element: 'hex8', divisions: [9, 6, 1] },
      method: { type: method, normal: [1, 0, 0] },
      materials: { body: cracking({ type: 'exponential', tensileStrength: 3, fractureEnergy: 0.05 }) },
      stages: [stage(constraints, { type: 'displacement', steps: 8 })],
      monitors: { load: { type: 'reaction', on: line(20, 20), direction: '-y' } },
    }),
  );
  const [grown, laid] = [0, 1].map((isCut) => {
    const context = methodContext(project, quietContext());
    const { system } = createPhantomBody(project, project.method, buildMesh(project, context), context);
    system.state.isCut.fill(isCut);
    system.restore();
    const model = loadSystem(project, system, context.warn);
    const analysis = new StaticAnalysis(project, model, context.backend, context.stopwatch);
    analysis.begin();
    const steps = [...analysis.run()].filter(({ type, time }) => type === 'step' && time > 0 && time % 0.125 === 0);
    return steps.map(({ monitors }) => monitors[0]);
  });
  expect(grown).toHaveLength(8);
  verify(
    {
      method,
      name: 'Bent beam: largest relative error in the load',
      source: 'The same mesh, with a shut crack laid through it',
      atMost: 0.03,
    },
    largestError(grown.map((load, step) => relativeError(load, laid[step]))),
  );
});

it.each([
  [{ 'method.point': [0, 5, 0] }, /meets no material that can crack/],
  [{ 'method.startsOn': point(0, 2, 0) }, /no crack could start/],
  [{ 'method.normal': [0, 0, 0] }, /normal: has no length/],
  [{ 'materials.block.law.type': 'tensile' }, /permanent jump/],
  [{ platens: [{ on: 'ymax', rotates: true }] }, /small angles only/],
])('%o is refused', (changes, message) => {
  expect(refusalOf(() => solve(block(changes)))).toMatch(message);
});
