import { describe, expect, it } from 'vitest';
import { InterfacePoints } from '../../../src-solver/fem/interface-points';
import { InterfaceZone } from '../../../src-solver/fem/interface-zone';
import { referenceElement } from '../../../src-solver/fem/reference-elements';
import { BlockMatrix } from '../../../src-solver/linear/block-matrix';
import { CohesiveLaw } from '../../../src-solver/materials/cohesive';
import { diagonalise } from '../../../src-solver/math/dense';
import { seededRandom } from '../../../src-solver/math/random';
import { range } from '../../../src-solver/math/vectors';
import { bareMesh, CellList } from '../../../src-solver/mesh/mesh';
import { SHAPE } from '../../../src-solver/mesh/shapes';
import { bond } from '../../support/models';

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
  const zone = new InterfaceZone(points, [new CohesiveLaw(bond({ shearRatio: 1.5 }))]);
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
  it('carries ft / e when opened by Gf / ft past its peak (Eckardt, case 2), and α ft in shear', () => {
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
