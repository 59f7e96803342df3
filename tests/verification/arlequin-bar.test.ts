/** The bar of Eckardt's Figure 5.8: fixed ends, a body force, and two equal meshes that overlap in its middle third. */
import { describe, expect, it } from 'vitest';
import { placeCells } from '../../src-solver/fem/elements/placed-cell';
import { BlockMatrix } from '../../src-solver/linear/block-matrix';
import { Elasticity } from '../../src-solver/materials/elasticity';
import { invert } from '../../src-solver/math/dense';
import { bareMesh, CellList, nodeCount } from '../../src-solver/mesh/mesh';
import { SHAPE } from '../../src-solver/mesh/shapes';
import { glue } from '../../src-solver/methods/adaptive-multiscale/arlequin';
import { overlapsOf } from '../../src-solver/methods/adaptive-multiscale/overlap';
import { largestError, verify } from '../support/evidence';

const [LENGTH, MODULUS, BODY_FORCE] = [12, 1, 0.5];
const WEIGHTS = { constant: () => 0.5, linear: ([x]) => (8 - x) / 4 };
const elasticityOf = () => new Elasticity(MODULUS, 0, 'plane-stress');

function barMesh(size) {
  const [cells, coordinates, count] = [new CellList(), [], 8 / size];
  for (const from of [0, 4]) {
    const first = coordinates.length / 3;
    for (let i = 0; i <= count; i++) coordinates.push(from + i * size, 0, 0, from + i * size, 1, 0);
    for (let i = 0; i < count; i++)
      cells.add(
        SHAPE.quad4,
        [0, 2, 3, 1].map((corner) => first + 2 * i + corner),
      );
  }
  return { mesh: bareMesh(2, Float64Array.from(coordinates), cells.toCells()), count };
}

/** The system 5.52 for the displacements along the bar, the same at its top and bottom, with multipliers scaled as in 5.43 or not. */
function saddleSystem(size, weight, length, isScaled = false) {
  const { mesh, count } = barMesh(size);
  const cells = placeCells(mesh, mesh.elements);
  const [coarse, fine] = [cells.slice(count / 2, count), cells.slice(count)];
  const matrix = BlockMatrix.coupling(2, nodeCount(mesh), [mesh.elements]);
  const overlaps = [...overlapsOf(coarse, fine, WEIGHTS[weight])];
  const equations = glue(overlaps, matrix, { length, thickness: 1, elasticityOf }).filter(
    ({ dependent }) => dependent % 2 === 0,
  );

  const sections = nodeCount(mesh) / 2;
  const width = sections + equations.length / 2;
  const [system, loads] = [new Float64Array(width * width), new Float64Array(width)];
  for (let section = 0; section < sections; section++) {
    const force = new Float64Array(matrix.size);
    matrix.multiply(
      force.map((_, at) => Number(at >> 2 === section && at % 2 === 0)),
      force,
    );
    force.forEach((value, at) => at % 2 === 0 && (system[width * (at >> 2) + section] += value));
  }
  for (const { nodes } of cells.filter((cell) => !coarse.includes(cell))) {
    const ends = [nodes[0] >> 1, nodes[1] >> 1];
    for (const i of ends) for (const j of ends) system[width * i + j] += ((i === j ? 1 : -1) * MODULUS) / size;
    for (const i of ends) loads[i] += (BODY_FORCE * size) / 2;
  }
  for (const overlap of overlaps) {
    for (const [side, sign] of [
      ['coarse', 1],
      ['fine', -1],
    ]) {
      for (const point of overlap.points)
        point[side].values.forEach(
          (value, at) => (loads[overlap[side].nodes[at] >> 1] += sign * point.weight * point.area * BODY_FORCE * value),
        );
    }
  }
  const scale = isScaled ? Math.max(...system) : 1;
  for (const { terms, dependent } of equations) {
    const row = sections + (dependent >> 2) - count / 2;
    for (const [unknown, coefficient] of [...terms].filter(([one]) => one % 2 === 0)) {
      system[width * row + (unknown >> 2)] += scale * coefficient;
      system[width * (unknown >> 2) + row] += scale * coefficient;
    }
  }
  const free = [...loads.keys()].filter((at) => at !== 0 && at !== sections - 1);
  const reduced = free.flatMap((i) => free.map((j) => system[width * i + j]));
  const inverse = invert(reduced, free.length);
  const solution = free.map((_, i) => free.reduce((sum, at, j) => sum + inverse[free.length * i + j] * loads[at], 0));
  const normOf = (entries) =>
    Math.max(...free.map((_, i) => free.reduce((sum, __, j) => sum + Math.abs(entries[free.length * i + j]), 0)));
  return {
    nodes: free.slice(0, sections - 2).map((section, at) => ({ x: mesh.coordinates[6 * section], u: solution[at] })),
    multipliers: solution.slice(sections - 2),
    condition: normOf(reduced) * normOf(inverse),
  };
}

describe('the Arlequin bar', () => {
  const method = 'adaptive-multiscale';

  it.each([
    ['constant', 0],
    ['constant', 1],
    ['linear', 0],
    ['linear', 1],
  ])('has the exact nodal displacements with a %s weight and ℓ = %i', (weight, length) => {
    const errors = saddleSystem(1, weight, length).nodes.map(
      ({ x, u }) => u / ((BODY_FORCE * x * (LENGTH - x)) / (2 * MODULUS)) - 1,
    );
    const name = 'Arlequin bar under a body force: largest relative error in displacement';
    verify({ method, name, source: 'Closed form', atMost: 1e-8 }, largestError(errors));
  });

  it('has multipliers that approach σ dαM/dx under a linear weight', () => {
    const [coarse, fine] = [1, 0.25].map((size) =>
      Math.max(
        ...saddleSystem(size, 'linear', 0).multipliers.map((value, at) =>
          Math.abs(value + (BODY_FORCE * (LENGTH / 2 - 4 - at * size)) / 4),
        ),
      ),
    );
    // The exact ones reach 0.25.
    expect(fine).toBeLessThan(0.02);
    expect(fine).toBeLessThan(coarse / 3);
  });

  it('has spikes at the ends under a constant weight, which grow as 1/h with L² and stay with H¹', () => {
    const growth = (length) =>
      saddleSystem(0.25, 'constant', length).multipliers[0] / saddleSystem(0.5, 'constant', length).multipliers[0];
    expect(growth(0)).toBeCloseTo(2, 0);
    expect(growth(1)).toBeCloseTo(1, 0);
  });

  it.each([
    ['L²', 0, false, 4],
    ['H¹', 1, false, 2],
    ['scaled L²', 0, true, 1.6],
  ])('has the condition that the thesis found: %s', (norm, length, isScaled, exponent) => {
    const [coarse, fine] = [0.5, 0.125].map((size) => saddleSystem(size, 'linear', length, isScaled).condition);
    const name = `Arlequin bar, ${norm}: power of 1/h in the condition number`;
    verify(
      { method, name, source: 'Eckardt (2009)', expected: exponent, within: 0.5 },
      Math.log(fine / coarse) / Math.log(4),
    );
  });
});
