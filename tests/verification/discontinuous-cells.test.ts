import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { portableBackend } from '../../src-solver/linear/backend';
import { diagonalise } from '../../src-solver/math/dense';
import { seededRandom } from '../../src-solver/math/random';
import { dot, range } from '../../src-solver/math/vectors';
import { boundaryFaces } from '../../src-solver/mesh/faces';
import { bareMesh, CellList, nodeCount, nodesOf, positionOf } from '../../src-solver/mesh/mesh';
import { SHAPE } from '../../src-solver/mesh/shapes';
import { createCellBody } from '../../src-solver/methods/discontinuous-cells/solver';
import { CellBody } from '../../src-solver/methods/discontinuous-cells/body';
import { CellKinematics } from '../../src-solver/methods/discontinuous-cells/kinematics';
import { CellLaw } from '../../src-solver/methods/discontinuous-cells/law';
import { createStaticCells } from '../../src-solver/methods/discontinuous-cells/facet-damage';
import { largestError, verify } from '../support/evidence';
import { example } from '../support/examples';
import { box, damage, elastic, HELD_LEFT, refusalOf, relativeError, solve, stage } from '../support/models';
import { cellPlate, dynamic, meshOf, sum } from '../support/particles';

const EXACT = { method: 'discontinuous-cells', source: 'Closed form' };
const PAPER = { method: 'discontinuous-cells', source: 'Cusatis, Rezakhani and Schauffert (2016)' };
const PUBLISHED = { criterion: 'principal-strain', closure: false };
const HEIGHT = Math.sqrt(3) / 2;

function bodyOf(document) {
  const { project, mesh } = meshOf(document);
  return createCellBody(project, project.method, mesh, () => {});
}

function bodyOfTriangles(points, triangles, material, space = 'plane-stress') {
  const cells = new CellList();
  for (const triangle of triangles) cells.add(SHAPE.tri3, triangle);
  const mesh = bareMesh(2, Float64Array.from(points.flatMap((point) => [...point, 0])), cells.toCells());
  const kinematics = new CellKinematics(mesh, 1);
  return new CellBody(kinematics, Array(kinematics.patches).fill(new CellLaw(material, space, PUBLISHED)));
}

/** From a function that gives ux, uy and the rotation at a position. */
const motionOf = ({ kinematics: { mesh, radii } }, at) =>
  Float64Array.from(
    [...radii].flatMap((radius, node) =>
      at(...positionOf(mesh, node)).map((value, i) => (i === 2 ? radius * value : value)),
    ),
  );

const EQUILATERAL = [
  [0, 0],
  [1, 0],
  [0.5, HEIGHT],
];

it.each([
  ['plane-strain', 1385.641],
  ['plane-stress', 1154.701],
])('an equilateral triangle in %s has the eigenvalues of the exact matrix', (space, volumetric) => {
  const { kinematics, laws } = bodyOfTriangles(EQUILATERAL, [[0, 1, 2]], elastic(1000, 0.25), space);
  const scale = (at) => (at % 3 === 2 ? kinematics.radii[0] : 1);
  const dense = kinematics
    .stiffnessOf(0, laws[0].lambda, () => laws[0].modulus)
    .map((value, at) => value * scale(at % 9) * scale(Math.floor(at / 9)));
  diagonalise(dense, 9, dense.slice());
  const eigenvalues = dense.filter((_, at) => at % 10 === 0).sort();
  expect(largestError(eigenvalues.subarray(0, 3))).toBeLessThan(1e-9);
  const errors = [6.593, 6.593, 758.396, 758.396, 923.76, volumetric].map((expected, k) =>
    relativeError(eigenvalues[3 + k], expected),
  );
  verify(
    { ...EXACT, name: 'Equilateral triangle: largest relative error in an eigenvalue', atMost: 1e-4 },
    largestError(errors),
  );
});

describe('the patch test', () => {
  const MESHES = {
    triangles: [{ type: 'triangles', size: 0.15 }, 20, 3],
    'five-facet quadrilaterals': [{ type: 'triangles', size: 0.15 }, 0, 5],
    'four-facet quadrilaterals': [{ type: 'structured', element: 'quad4', divisions: [4, 3] }, 20, 4],
  };
  const cases = Object.keys(MESHES).flatMap((name) => [
    [name, 'plane-strain', 160],
    [name, 'plane-stress', 400 / 3],
  ]);

  it.each(cases)('holds on every facet with %s in %s', (name, type, expected) => {
    const [mesh, smoothing, facetCount] = MESHES[name];
    const body = bodyOf(
      cellPlate({
        ...{ space: { type, thickness: 1 }, geometry: { type: 'rectangle', size: [1, 1] }, mesh },
        ...{ method: { type: 'discontinuous-cells', smoothing }, materials: { body: elastic(1000, 0.25) } },
      }),
    );
    const { start } = body.kinematics.facets;
    expect(body.laws.map((_, patch) => start[patch + 1] - start[patch])).toContain(facetCount);
    const u = motionOf(body, (x, y) => [0.1 * x + 0.02 * y, 0.1 * y + 0.08 * x, 0.03]);
    const force = u.slice();
    body.addForces(u, force.fill(0));
    const errors = body.laws.flatMap((_, patch) =>
      [...range(start[patch + 1] - start[patch])].flatMap((own) => {
        const [xx, yy, , xy] = body.facetStress(patch, start[patch] + own);
        return [relativeError(xx, expected), relativeError(yy, expected), relativeError(xy, 40)];
      }),
    );
    verify(
      { ...EXACT, name: 'Patch: largest relative error in the stress of a facet', atMost: 1e-9 },
      largestError(errors),
    );
    const boundary = new Set(boundaryFaces(body.kinematics.mesh.elements).nodes);
    expect(force.every((value, at) => boundary.has(Math.floor(at / 3)) || Math.abs(value) < 1e-9)).toBe(true);
  });

  it.each([
    ['a displacement', { stages: [stage([...HELD_LEFT, { on: 'xmax', x: 0.001 }])] }],
    ['a traction', { stages: [stage(HELD_LEFT, undefined, { loads: [{ type: 'traction', on: 'xmax', x: 3 }] })] }],
    ['a pressure', { stages: [stage(HELD_LEFT, undefined, { loads: [{ type: 'pressure', on: 'xmax', value: -3 }] })] }],
    ['a force', { stages: [stage(HELD_LEFT, undefined, { loads: [{ type: 'force', on: 'xmax', x: 12 }] })] }],
    ['a platen', { platens: [{ on: 'xmax', contact: 'frictionless' }] }],
  ])('holds in a plate that is pulled by %s', (_, changes) => {
    const stress = solve(cellPlate(changes)).field('stress');
    expect(stress.every((value, at) => Math.abs(value - (at % 6 === 0 ? 3 : 0)) < 1e-4)).toBe(true);
  });
});

it('smoothing keeps the area, the regions and the named places of any outline, with every facet positive', () => {
  const radii = fc.array(fc.integer({ min: 4, max: 20 }), { minLength: 4, maxLength: 9 });
  const holds = (lengths, smoothing) => {
    const vertices = lengths.map((length, k) =>
      [Math.cos, Math.sin].map((part) => length * part((2 * Math.PI * k) / lengths.length)),
    );
    const area = sum(vertices.map(([x, y], k) => (x * vertices.at(k - 1)[1] - y * vertices.at(k - 1)[0]) / -2));
    const { kinematics, laws } = bodyOf(
      cellPlate({
        ...{ geometry: { type: 'polygon', vertices }, mesh: { type: 'triangles', size: 2 } },
        method: { type: 'discontinuous-cells', smoothing },
        materials: { body: elastic(), core: elastic(1) },
        regions: [
          { on: 'all', material: 'body' },
          { on: box([-1.5, -1], [1.5, 1]), material: 'core' },
        ],
      }),
    );
    const { weights, facets, mesh } = kinematics;
    expect(Math.min(...weights)).toBeGreaterThan(0);
    expect(relativeError(sum(weights) / 2, area)).toBeLessThan(1e-9);
    const core = laws.flatMap((law, patch) =>
      law.modulus < 1 ? [...weights.subarray(facets.start[patch], facets.start[patch + 1])] : [],
    );
    expect(sum(core) / 2).toBeCloseTo(6, 9);
    const onEdge = new Set(mesh.groups.get('edge1').nodes);
    const faces = boundaryFaces(mesh.elements);
    const named = Array.from(faces.shapes, (_, face) => [...nodesOf(faces, face)]).filter((ends) =>
      ends.every((node) => onEdge.has(node)),
    );
    const gap = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
    expect(sum(named.map((ends) => gap(...ends.map((node) => positionOf(mesh, node)))))).toBeCloseTo(
      gap(...vertices),
      9,
    );
  };
  fc.assert(fc.property(radii, fc.constantFrom(0, 20), holds), { seed: 2, numRuns: 25 });
});

describe('a cantilever under a parabolic shear', () => {
  /** The errors of the tip deflection and of the energy. Each cell takes the exact tractions on its half of an edge. */
  function errorsFor(size) {
    const places = [
      [0, 0],
      [0, 2],
      [0, -2],
      [16, 0],
    ];
    const body = bodyOf(
      cellPlate({
        space: { type: 'plane-strain' },
        geometry: {
          type: 'polygon',
          vertices: [
            [0, -2],
            [16, -2],
            [16, 0],
            [16, 2],
            [0, 2],
            [0, 0],
          ],
        },
        ...{ mesh: { type: 'triangles', size }, materials: { body: elastic(1, 0.3) } },
      }),
    );
    const { mesh, radii } = body.kinematics;
    const load = new Float64Array(3 * nodeCount(mesh));
    const { nodes } = boundaryFaces(mesh.elements);
    nodes.forEach((node, at) => {
      const [[x, y], [otherX, otherY]] = [node, nodes[at ^ 1]].map((one) => positionOf(mesh, one));
      if (x !== otherX) return;
      for (const point of [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)]) {
        const [arm, weight] = [(point * (otherY - y)) / 2, Math.abs(otherY - y) / 4];
        const [normal, shear] = [x === 0 ? 3 * (y + arm) : 0, (x === 0 ? -1 : 1) * (3 / 32) * (4 - (y + arm) ** 2)];
        [normal, shear, (-arm * normal) / radii[node]].forEach((value, i) => (load[3 * node + i] += weight * value));
      }
    });
    const [centre, top, bottom, tip] = places.map(([x, y]) =>
      range(radii.length).find((node) => mesh.coordinates[3 * node] === x && mesh.coordinates[3 * node + 1] === y),
    );
    const fixed = new Uint8Array(load.length);
    for (const unknown of [3 * centre, 3 * centre + 1, 3 * top, 3 * bottom]) fixed[unknown] = 1;
    const matrix = body.elasticMatrix();
    const factor = portableBackend.analyse(matrix);
    factor.factorise(matrix.values, fixed);
    const u = load.map((value, at) => (fixed[at] ? 0 : value));
    factor.solve(u);
    const [deflection, energy] = [relativeError(u[3 * tip + 1], 244.14), relativeError(dot(u, load) / 2, 122.72)];
    return { elements: mesh.elements.shapes.length, deflection, energy };
  }

  it('converges to the exact energy and deflection on meshes like the paper’s, of 128 and 1,790 triangles', () => {
    const [coarse, fine] = [errorsFor(1.1), errorsFor(0.3)];
    expect(coarse.elements).toBeLessThanOrEqual(128);
    expect(fine.elements).toBeLessThanOrEqual(1790);
    for (const [{ elements, ...errors }, error, atMost] of [
      [coarse, 'energy', 0.01],
      [fine, 'energy', 0.002],
      [fine, 'deflection', 0.002],
    ])
      verify(
        { ...EXACT, name: `Cantilever of ${elements} triangles: relative error in ${error}`, atMost },
        errors[error],
      );
    const rateOf = (error) => (2 * Math.log(coarse[error] / fine[error])) / Math.log(fine.elements / coarse.elements);
    verify({ ...PAPER, name: 'Cantilever: order of the error in energy', atLeast: 1.6 }, rateOf('energy'));
    verify(
      { ...PAPER, name: 'Cantilever: order of the error in deflection', expected: 2.1, within: 0.5 },
      rateOf('deflection'),
    );
  });
});

describe('damage', () => {
  const brittle = damage({ poissonRatio: 0 });

  /** The work of a uniform stretch along y until nothing is carried, and what the system counts as dissipated. */
  function stretch(body) {
    const system = createStaticCells(body);
    let [work, dissipated, before, forceBefore] = [0, 0, ...[0, 1].map(() => motionOf(body, () => [0, 0, 0]))];
    for (let step = 0; step <= 1000; step++) {
      const u = motionOf(body, (_, y) => [0, 1e-4 * 1.0085 ** step * y, 0]);
      const force = u.slice();
      system.evaluate(u, force);
      work += sum(u.map((value, at) => ((value - before[at]) * (force[at] + forceBefore[at])) / 2));
      dissipated += system.integrateDissipation();
      system.commit();
      [before, forceBefore] = [u, force];
    }
    expect(relativeError(dissipated, work)).toBeLessThan(1e-3);
    return work;
  }

  it('dissipates Gt on facets that are pulled squarely', () => {
    const square = bodyOfTriangles(
      [
        [0, 0],
        [1, 0],
        [1, 1],
        [0, 1],
      ],
      [
        [0, 1, 2],
        [0, 2, 3],
      ],
      brittle,
    );
    verify(
      { ...EXACT, name: 'Facets pulled squarely: dissipation over Gf', expected: 1, tolerance: 0.01 },
      stretch(square) / 0.1,
    );
  });

  it('dissipates 0.866 Gt in a row of equilateral triangles', () => {
    const row = bodyOfTriangles(
      [...EQUILATERAL, [1.5, HEIGHT]],
      [
        [0, 1, 2],
        [1, 3, 2],
      ],
      brittle,
    );
    verify(
      { ...EXACT, name: 'Row of equilateral triangles: dissipation over Gf', expected: 0.866, tolerance: 0.01 },
      stretch(row) / 0.1,
    );
  });

  it.each([
    ['principal-strain', false],
    ['principal-stress', true],
  ])('by the %s, with closure %s, has the tangent of its forces', (criterion, closure) => {
    const method = { type: 'discontinuous-cells', criterion, closure };
    const system = createStaticCells(bodyOf(cellPlate({ method, materials: { body: damage() } })));
    const random = seededRandom(1);
    const vector = (size) => new Float64Array(system.matrix.size).map(() => size * (random() - 0.5));
    const forceAt = (u, force = u.slice()) => (system.evaluate(u, force), force);
    forceAt(vector(4e-4));
    system.assemble();
    system.commit();
    const [u, v, product] = [vector(6e-4), vector(1), vector(0)];
    const [ahead, behind] = [1e-11, -1e-11].map((step) => forceAt(u.map((value, at) => value + step * v[at])));
    forceAt(u);
    system.linearise(new Uint8Array(u.length / 3));
    system.matrix.multiply(v, product);
    system.addCorrection(v, product, 1);
    const misses = product.map((value, at) => Math.abs(value - (ahead[at] - behind[at]) / 2e-11));
    expect(Math.max(...misses) / Math.max(...product)).toBeLessThan(1e-6);
  });

  it('lets cracked cells overlap, unless closure is chosen', () => {
    const closingLoad = (closure) => {
      const control = { type: 'displacement', steps: 20 };
      const stages = [
        stage([...HELD_LEFT, { on: 'xmax', x: 0.01 }], control),
        stage([{ on: 'xmax', x: -1e-4 }], control),
      ];
      const mesh = { type: 'structured', element: 'quad4', divisions: [1, 2] };
      const method = { type: 'discontinuous-cells', closure };
      return solve(cellPlate({ mesh, method, stages, materials: { body: brittle } }))
        .curve('load')
        .at(-1);
    };
    expect(closingLoad(true)).toBeCloseTo(-1.2, 5);
    expect(closingLoad(false)).toBeGreaterThan(-0.12);
  });
});

it('the notched panel consumes its fracture energy on the coarse mesh', () => {
  const document = example('cell-notched-panel');
  document.mesh.refinements[0].size = 4;
  const { status, energies } = solve(document);
  expect(status).toBe('completed');
  expect(relativeError(energies.external / 6400, 0.0457)).toBeLessThan(0.15);
  expect(relativeError(energies.elastic + energies.dissipated, energies.external)).toBeLessThan(0.01);
});

it.each([
  [
    { materials: { body: damage({ softening: { type: 'linear', fractureEnergy: 1e-4 } }) } },
    /softening: the edge at .* snap back/,
  ],
  [{ materials: { body: damage({ equivalentStrain: { type: 'mazars' } }) } }, /method’s criterion/],
  [{ mesh: { type: 'triangles', size: 1, element: 'tri6' } }, /cannot be made of tri6/],
  [{ stages: [stage(HELD_LEFT), dynamic(1e-5, [])] }, /cannot mix static and dynamic/],
])('cells refuse what they cannot model (%#)', (changes, message) => {
  expect(refusalOf(() => solve(cellPlate(changes)))).toMatch(message);
});
