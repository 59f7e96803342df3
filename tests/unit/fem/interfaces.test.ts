import { describe, expect, it } from 'vitest';
import { InterfacePoints } from '../../../src-solver/fem/elements/interface-points';
import { referenceElement } from '../../../src-solver/fem/elements/reference-elements';
import { InterfacePart } from '../../../src-solver/fem/parts/interface-part';
import { BlockMatrix } from '../../../src-solver/linear/block-matrix';
import { interfaceLaw } from '../../../src-solver/materials/cohesive/solver';
import { diagonalise } from '../../../src-solver/math/dense';
import { seededRandom } from '../../../src-solver/math/random';
import { range } from '../../../src-solver/math/vectors';
import { bareMesh, CellList } from '../../../src-solver/mesh/mesh';
import { SHAPE } from '../../../src-solver/mesh/shapes';
import { bond, elastic, plate, solve } from '../../support/models';

const [ALONG, ACROSS, NORMAL] = [
  [2, 1, 2],
  [-2, 2, 1],
  [-1 / 3, -2 / 3, 2 / 3],
];

/** One interface in a tilted plane; the two directions above span an area of 9. */
function face(shape, integration) {
  const { nodes, weights } = referenceElement(SHAPE[shape]);
  const places = nodes.flatMap(([a, b]) => [0, 1, 2].map((axis) => a * ALONG[axis] + b * ACROSS[axis]));
  const cells = new CellList();
  cells.add(SHAPE[shape], range(2 * nodes.length));
  const mesh = bareMesh(3, Float64Array.from([...places, ...places]), new CellList().toCells());
  const points = new InterfacePoints({ ...mesh, interfaces: cells.toCells() }, 1, integration);
  const zone = new InterfacePart(points, [interfaceLaw(bond({ shearRatio: 1.5 }))]);
  const matrix = BlockMatrix.coupling(3, 2 * nodes.length, [points]);
  const forcesAt = (u) => {
    const force = new Float64Array(u.length);
    zone.addForces(u, force);
    return force;
  };
  return { zone, matrix, forcesAt, count: nodes.length, area: 9 * weights.reduce((a, b) => a + b) };
}

const FACES = ['tri3', 'tri6', 'quad4', 'quad8'].flatMap((shape) =>
  ['newton-cotes', 'gauss'].map((integration) => [shape, integration]),
);

describe.each(FACES)('a %s interface by %s', (shape, integration) => {
  it('carries ft / e when opened by Gf / ft past its peak, and α ft in shear', () => {
    const { forcesAt, count, area } = face(shape, integration);
    const resultant = (direction, jump) => {
      const u = new Float64Array(6 * count).map((_, at) => (at < 3 * count ? 0 : jump * direction[at % 3]));
      return forcesAt(u).reduce((sum, force, at) => sum + (at < 3 * count ? 0 : force * direction[at % 3]), 0) / area;
    };
    const sideways = ALONG.map((component) => component / 3);
    expect(resultant(NORMAL, 6.8e-6 + 0.1 / 3.4)).toBeCloseTo(3.4 / Math.E, 8);
    expect(resultant(sideways, 6.8e-6 / 1.5)).toBeCloseTo(1.5 * 3.4, 8);
  });

  it('resists every jump', () => {
    const { zone, matrix, forcesAt, count } = face(shape, integration);
    forcesAt(new Float64Array(6 * count));
    zone.adoptSecant();
    zone.addToMatrix(matrix);
    const size = 3 * count;
    const dense = new Float64Array(size * size);
    for (let column = 0; column < size; column++) {
      const [unit, image] = [new Float64Array(2 * size), new Float64Array(2 * size)];
      unit[column] = 1;
      matrix.multiply(unit, image);
      dense.set(image.subarray(0, size), column * size);
    }
    diagonalise(dense, size, new Float64Array(size * size));
    const values = dense.filter((_, at) => at % (size + 1) === 0);
    expect(Math.min(...values)).toBeGreaterThan(1e-3 * Math.max(...values));
  });

  it('has the tangent of finite differences', () => {
    const { zone, matrix, forcesAt, count } = face(shape, integration);
    const random = seededRandom(1);
    const [u, v] = [0.02, 1].map((size) => new Float64Array(6 * count).map(() => size * (random() - 0.5)));
    forcesAt(u);
    zone.adoptSecant();
    zone.addToMatrix(matrix);
    zone.linearise(new Uint8Array(2 * count));
    const tangent = new Float64Array(u.length);
    matrix.multiply(v, tangent);
    zone.addCorrection(v, tangent, 1);
    const [ahead, behind] = [1e-7, -1e-7].map((step) => forcesAt(u.map((value, at) => value + step * v[at])));
    const error = tangent.map((value, at) => value - (ahead[at] - behind[at]) / 2e-7);
    expect(Math.hypot(...error)).toBeLessThan(1e-4);
  });
});

it('the tractions of a stiff interface above a sharp notch oscillate under Gauss’s rule, and not under Newton–Cotes', () => {
  const risesOf = (interfaceIntegration) => {
    const { mesh, analysis } = solve(
      plate({
        method: { type: 'finite-elements', interfaceIntegration },
        mesh: { type: 'structured', element: 'quad4', divisions: [20, 8] },
        interfaces: {
          ligament: { on: { type: 'segment', from: [5, 1], to: [5, 4] } },
          notch: { on: { type: 'segment', from: [5, 0], to: [5, 1] } },
        },
        materials: {
          body: elastic(),
          stiff: bond({ penaltyStiffness: 1e7, tensileStrength: 1e3 }),
          open: bond({ penaltyStiffness: 1 }),
        },
        regions: [
          { on: 'all', material: 'body' },
          { on: 'ligament', material: 'stiff' },
          { on: 'notch', material: 'open' },
        ],
      }),
    );
    const points = new InterfacePoints(mesh, 1, interfaceIntegration);
    const heights = new Float64Array(analysis.path.u.length);
    // The jump of a field that is y on the outer side and 0 on the inner reads each point's height.
    points.nodes.forEach((node, at) => (heights[2 * node + 1] = at % 2 ? mesh.coordinates[3 * node + 1] : 0));
    const jump = new Float64Array(3);
    const openings = Array.from({ length: points.count }, (_, point) => {
      points.writeJump(point, analysis.path.u, jump);
      const opening = jump[0];
      points.writeJump(point, heights, jump);
      return { opening, height: Math.abs(jump[1]) };
    })
      .filter(({ height }) => height > 1)
      .sort((a, b) => a.height - b.height);
    return openings.filter(({ opening }, index) => opening > openings[index - 1]?.opening + 1e-12).length;
  };
  // The traction falls all the way from the notch.
  expect(risesOf('newton-cotes')).toBe(0);
  expect(risesOf('gauss')).toBeGreaterThan(0);
});

describe('a bar with a bond and two kinds of joint in a row', () => {
  const across = (x) => ({ on: { type: 'segment', from: [x, 0], to: [x, 4] } });
  const joint = (law) => ({ type: 'joint', normalStiffness: 1000, law });
  const bar = plate({
    interfaces: { first: across(2), second: across(4), third: across(6) },
    materials: {
      body: elastic(10000, 0),
      first: bond({ penaltyStiffness: 1000 }),
      second: joint({ type: 'slip', shearStrength: 2, softeningModulus: 30 }),
      third: joint({ type: 'tensile', tensileStrength: 3, fractureEnergy: 0.1 }),
    },
    regions: [{ on: 'all', material: 'body' }, ...['first', 'second', 'third'].map((on) => ({ on, material: on }))],
  });

  it('has their springs in series, and the columns and fields of every law', () => {
    const { analysis, curve, field } = solve(bar);
    const stress = 0.001 / (10 / 10000 + 3 / 1000);
    expect(curve('load').at(-1)).toBeCloseTo(4 * stress, 6);
    for (const value of field('jointNormalStress')) expect(value).toBeCloseTo(stress, 6);
    const { names, read } = analysis.path.system.capabilities.extras;
    expect(Object.fromEntries(read().map((value, column) => [names[column], value]))).toEqual({
      'joint.cohesion': expect.closeTo(2, 9),
      'joint.tensileStrength': expect.closeTo(3, 9),
    });
  });
});
