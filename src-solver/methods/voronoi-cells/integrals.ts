/** The matrices G and H of one phase of a cell (Ghosh and Moorthy 51). G has a row for each displacement unknown. */
import { areaNormal, meanOf, minus } from '../../geometry/space';
import { TENSOR_AXES } from '../../math/tensors';
import { addScaled, cross } from '../../math/vectors';
import { interfaceMonomials, type Moduli } from './cell-design';
import { addProducts, products, RankFactor, Rows } from './dense-rows';
import { facePoints, type InterfacePoint, type VolumePoint } from './quadrature';
import type { StressBasis } from './stress-terms';

/** Points whose scalars are held at once; so few stay in the cache. */
const BATCH = 96;
const AXES = [0, 1, 2];

export function shapeFunctions([a, b, c]: number[], nodes: number): number[] {
  if (nodes === 3) return [a, b, c];
  return [a * (2 * a - 1), b * (2 * b - 1), c * (2 * c - 1), 4 * a * b, 4 * b * c, 4 * c * a];
}

/** From ∫ N n ψ dA, with rows by N and then by the axis of n, to ∫ N σ n dA, with rows by N and then by the axis of force. */
function tractionsOfTerms({ terms }: StressBasis, moments: Rows): Rows {
  const forces = new Rows(moments.count, terms.length);
  for (let first = 0; first < moments.count; first += 3) {
    const [from, to] = [moments, forces].map((rows) => AXES.map((axis) => rows.row(first + axis)));
    terms.forEach((term, index) => {
      for (const { scalar, component, factor } of term) {
        const [i, j] = TENSOR_AXES[component];
        to[i][index] += factor * from[j][scalar];
        if (i !== j) to[j][index] += factor * from[i][scalar];
      }
    });
  }
  return forces;
}

/** Each term is in equilibrium by itself. What quadrature leaves of its net force and moment is taken out. */
function balance(forces: Rows, points: number[][]): void {
  const middle = meanOf(points);
  const rigid = new Rows(6, forces.count);
  for (const axis of AXES) {
    const along = AXES.map((other) => Number(other === axis));
    rigid.row(axis).set(points.flatMap(() => along));
    rigid.row(3 + axis).set(points.flatMap((point) => cross(along, minus(point, middle))));
  }
  const orthonormal = new RankFactor(products(rigid, rigid), 0).halfSolve(rigid.transposed());
  addProducts(forces, -1, orthonormal, products(forces.transposed(), orthonormal.transposed()));
}

export function faceForces(
  basis: StressBasis,
  points: number[][],
  triangles: number[][],
  radii: number[],
  density: number,
): Rows {
  const moments = new Rows(3 * points.length, basis.scalars.length);
  for (const nodes of triangles) {
    const corners = nodes.slice(0, 3).map((node) => points[node]);
    const sums = nodes.map(() => new Float64Array(moments.width));
    for (const { at, shares: fractions, weight } of facePoints(corners, radii, density)) {
      const scalars = basis.evaluate(at);
      shapeFunctions(fractions, nodes.length).forEach((value, local) =>
        addScaled(sums[local], weight * value, scalars),
      );
    }
    areaNormal(corners).forEach((twice, axis) =>
      nodes.forEach((node, local) => addScaled(moments.row(3 * node + axis), twice / 2, sums[local])),
    );
  }
  const forces = tractionsOfTerms(basis, moments);
  balance(forces, points);
  return forces;
}

/** ∮ sym(t ⊗ x) dA, which is ∫ σ dV, from forces with three rows for each of the `positions`. */
export function stressIntegrals(forces: Rows, positions: number[][]): Rows {
  const integrals = new Rows(6, forces.width);
  TENSOR_AXES.forEach(([i, j], component) =>
    positions.forEach((position, node) => {
      addScaled(integrals.row(component), position[j] / 2, forces.row(3 * node + i));
      addScaled(integrals.row(component), position[i] / 2, forces.row(3 * node + j));
    }),
  );
  return integrals;
}

/** For the normal that points out of the ellipsoid. The first six rows, of the uniform strains, are stress integrals too. */
export function interfaceForces(basis: StressBasis, points: InterfacePoint[], degree: number): Rows {
  const exponents = interfaceMonomials(degree);
  const shapes = new Rows(3 * (3 + exponents.length), points.length);
  const scalars = new Rows(points.length, basis.scalars.length);
  points.forEach(({ at, direction: [x, y, z], normal }, index) => {
    scalars.row(index).set(basis.evaluate(at));
    [...at, ...exponents.map(([p, q, r]) => x ** p * y ** q * z ** r)].forEach((value, shape) => {
      for (const axis of AXES) shapes.values[(3 * shape + axis) * points.length + index] = value * normal[axis];
    });
  });
  const forces = tractionsOfTerms(basis, products(shapes, scalars.transposed()));
  const unitVectors = AXES.map((axis) => AXES.map((other) => Number(other === axis)));
  forces.part(3, 9).values.set(stressIntegrals(forces, unitVectors).values);
  return forces.part(3);
}

/** ∫ (ψ − mean) (ψ − mean) dV between the scalars. */
function covariance(basis: StressBasis, points: VolumePoint[]): Rows {
  const count = basis.scalars.length;
  const [gram, batch] = [new Rows(count, count), new Rows(count, BATCH)];
  for (let first = 0; first < points.length; first += BATCH) {
    const some = points.slice(first, first + BATCH);
    some.forEach(({ at, weight }, index) => {
      const scalars = basis.evaluate(at);
      const root = Math.sqrt(weight);
      for (let i = 0; i < count; i++) batch.values[i * BATCH + index] = root * scalars[i];
    });
    addProducts(gram, 1, batch, batch, some.length);
  }
  const sums = gram.row(0).slice();
  for (let i = 0; i < count; i++) addScaled(gram.row(i), -sums[i] / sums[0], sums);
  return gram;
}

/**
 * H, as the energy of each term's mean plus that of the rest. The means come from the same surface integrals as G,
 * so a uniform stress is exact however coarse the points in the volume are.
 */
export function flexibility(basis: StressBasis, points: VolumePoint[], integrals: Rows, moduli: Moduli): Rows {
  const { youngsModulus, poissonRatio } = moduli;
  const { terms } = basis;
  const compliance = new Rows(6, 6);
  for (let i = 0; i < 6; i++)
    for (let j = 0; j < 6; j++)
      compliance.values[6 * i + j] =
        ((i === j ? (i < 3 ? 1 : 2) * (1 + poissonRatio) : 0) - (i < 3 && j < 3 ? poissonRatio : 0)) / youngsModulus;

  const gram = covariance(basis, points);
  const matrix = new Rows(terms.length, terms.length);
  terms.forEach((term, row) => {
    for (let column = 0; column <= row; column++) {
      let sum = 0;
      for (const a of term)
        for (const b of terms[column])
          sum +=
            a.factor *
            b.factor *
            compliance.values[6 * a.component + b.component] *
            gram.values[a.scalar * gram.width + b.scalar];
      matrix.values[row * terms.length + column] = matrix.values[column * terms.length + row] = sum;
    }
  });
  // The first term is a constant, so its integral tells the volume as the surface has it.
  const [{ component, factor }] = terms[0];
  const volume = integrals.row(component)[0] / factor;
  const byTerm = integrals.transposed();
  return addProducts(matrix, 1 / volume, byTerm, products(byTerm, compliance));
}
