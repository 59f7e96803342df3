/** A linear problem on a mesh that repeats: elasticity, or with one unknown at a node, flow. */
import { Ties } from '../../../fem/constraints/ties';
import type { ElementGeometry } from '../../../fem/elements/element-geometry';
import { integrateOverFace } from '../../../fem/elements/surface-integrals';
import type { Backend } from '../../../linear/backend';
import { BlockMatrix } from '../../../linear/block-matrix';
import { CondensedMatrix } from '../../../linear/condensed-matrix';
import type { Factor } from '../../../linear/factor';
import { MultigridFactor } from '../../../linear/multigrid/multigrid-factor';
import { invert } from '../../../math/dense';
import { addScaled, dot } from '../../../math/vectors';
import { nodeCount } from '../../../mesh/mesh';
import { gather, spread } from '../../../model/tied-system';
import { refuse } from '../../../schema/errors';
import type { Periodicity } from './periodic-ties';

const SMALLEST_FOR_MULTIGRID = 15_000;

export interface CellProblem {
  /** Unknowns at a node. */
  block: number;
  /** Each strain or gradient is a sum of slopes, given as the unknown and the axis of each. */
  slopes: [unknown: number, axis: number][][];
  /** Row-major, for each element. */
  moduliOf(element: number): Float64Array;
}

export interface CellSolution {
  /** Row-major. */
  effective: Float64Array;
  /** For a unit of each mean strain: the whole field at the nodes, and the mean stresses of each element. */
  cases: { nodal: Float64Array; stresses: Float64Array }[];
}

function product(a: Float64Array, b: Float64Array, size: number): Float64Array {
  return a.map((_, at) => {
    let sum = 0;
    for (let k = 0; k < size; k++) sum += a[at - (at % size) + k] * b[size * k + (at % size)];
    return sum;
  });
}

const refuseLoose = (): never =>
  refuse(['geometry'], 'the cell does not hold together across its sides', 'Use a box or a rectangle in one piece');

/** Visits each point of an element with its volume and its matrix B, a row for each strain. */
function eachPoint(
  geometry: ElementGeometry,
  { block, slopes }: CellProblem,
  element: number,
  rows: Float64Array,
  visit: (volume: number) => void,
): void {
  const { dimension, gradients } = geometry;
  const count = geometry.nodeStart[element + 1] - geometry.nodeStart[element];
  for (let point = 0; point < geometry.pointCounts[element]; point++) {
    const first = geometry.gradientStart[element] + dimension * count * point;
    rows.fill(0, 0, slopes.length * block * count);
    slopes.forEach((terms, k) => {
      for (const [unknown, axis] of terms)
        for (let a = 0; a < count; a++)
          rows[block * (count * k + a) + unknown] = gradients[first + dimension * a + axis];
    });
    visit(geometry.volumes[geometry.volumeStart[element] + point]);
  }
}

/** The stiffness matrix, the forces of each unit strain, and the moduli integrated over the mesh. */
function assemble(
  geometry: ElementGeometry,
  problem: CellProblem,
): { matrix: BlockMatrix; loads: Float64Array[]; total: Float64Array } {
  const { mesh, nodes, nodeStart } = geometry;
  const { block } = problem;
  const size = problem.slopes.length;
  const matrix = BlockMatrix.coupling(block, nodeCount(mesh), [mesh.elements]);
  const loads = problem.slopes.map(() => new Float64Array(matrix.size));
  const [total, rows, stresses, own, dense] = [size * size, 360, 360, 360, 3600].map(
    (length) => new Float64Array(length),
  );
  let lastModuli = undefined as Float64Array | undefined;
  let lastShape = -1;
  let volume = 0;
  for (let element = 0; element < geometry.count; element++) {
    const moduli = problem.moduliOf(element);
    const count = nodeStart[element + 1] - nodeStart[element];
    const width = block * count;
    // Neighbouring voxels of one material are alike.
    if (moduli !== lastModuli || geometry.gradientStart[element] !== lastShape) {
      lastModuli = moduli;
      lastShape = geometry.gradientStart[element];
      volume = 0;
      dense.fill(0, 0, width * width);
      own.fill(0);
      eachPoint(geometry, problem, element, rows, (weight) => {
        volume += weight;
        stresses.fill(0, 0, size * width);
        for (let k = 0; k < size; k++) {
          for (let l = 0; l < size; l++)
            for (let j = 0; moduli[size * k + l] !== 0 && j < width; j++)
              stresses[width * k + j] += weight * moduli[size * k + l] * rows[width * l + j];
          for (let i = 0; i < width; i++)
            for (let j = 0; rows[width * k + i] !== 0 && j < width; j++)
              dense[width * i + j] += rows[width * k + i] * stresses[width * k + j];
        }
        addScaled(own, 1, stresses, size * width);
      });
    }
    matrix.addClique(nodes, nodeStart[element], count, dense);
    addScaled(total, volume, moduli);
    for (let k = 0; k < size; k++)
      for (let j = 0; j < width; j++)
        loads[k][block * nodes[nodeStart[element] + Math.floor(j / block)] + (j % block)] += own[width * k + j];
  }
  return { matrix, loads, total };
}

function elementStresses(geometry: ElementGeometry, problem: CellProblem, nodal: Float64Array): Float64Array {
  const { block } = problem;
  const size = problem.slopes.length;
  const [stresses, rows, strain] = [size * geometry.count, 360, size].map((length) => new Float64Array(length));
  for (let element = 0; element < geometry.count; element++) {
    const nodes = geometry.nodes.subarray(geometry.nodeStart[element], geometry.nodeStart[element + 1]);
    let volume = 0;
    strain.fill(0);
    eachPoint(geometry, problem, element, rows, (weight) => {
      volume += weight;
      for (let k = 0, at = 0; k < size; k++)
        for (let a = 0; a < nodes.length; a++)
          for (let i = 0; i < block; i++) strain[k] += weight * rows[at++] * nodal[block * nodes[a] + i];
    });
    problem
      .moduliOf(element)
      .forEach(
        (modulus, at) => (stresses[size * element + Math.floor(at / size)] += (modulus * strain[at % size]) / volume),
      );
  }
  return stresses;
}

/**
 * The field is E x + w, with w periodic. Where opposite sides do not match, w has a small mean strain G w of its own.
 * The cell is therefore loaded by a mean stress that works on E + G w, which keeps a uniform material exact.
 */
export function solveMeshCell(
  geometry: ElementGeometry,
  periodicity: Periodicity,
  boxVolume: number,
  problem: CellProblem,
  backend: Backend,
): CellSolution {
  const { mesh } = geometry;
  const { block, slopes } = problem;
  const size = problem.slopes.length;
  const { matrix, loads, total } = assemble(geometry, problem);
  const list = periodicity.ties.flatMap(({ slave, masters, weights }) =>
    Array.from({ length: block }, (_, i) => ({
      slave: block * slave + i,
      masters: masters.map((master) => block * master + i),
      weights,
    })),
  );
  const ties = new Ties(mesh, list);
  const isTied = new Uint8Array(nodeCount(mesh));
  for (const { slave } of periodicity.ties) isTied[slave] = 1;
  const condensed = new CondensedMatrix(matrix, isTied.length, isTied, ties.expand.bind(ties)).matrix;
  const anchor = block * isTied.indexOf(0);
  const fixed = new Uint8Array(matrix.size)
    .map((_, unknown) => isTied[Math.floor(unknown / block)])
    .fill(1, anchor, anchor + block);
  const isLarge = block === 3 && matrix.size >= SMALLEST_FOR_MULTIGRID;
  const factor: Factor = isLarge
    ? new MultigridFactor(condensed, mesh.coordinates, backend)
    : backend.analyse(condensed);
  if (!(factor.factorise(condensed.values, fixed).ratio > 1e-13)) refuseLoose();
  const solve = (right: Float64Array): Float64Array => {
    const w = right.slice();
    gather(list, w);
    factor.solve(w.fill(0, anchor, anchor + block));
    spread(list, w);
    return w;
  };

  const means = slopes.map(() => new Float64Array(matrix.size));
  for (const { face } of periodicity.isMatching ? [] : periodicity.sides) {
    integrateOverFace(mesh, periodicity.faces, face, (node, area, normal) =>
      slopes.forEach((terms, k) =>
        terms.forEach(([unknown, axis]) => (means[k][block * node + unknown] += area * normal[axis])),
      ),
    );
  }
  const [ofStrain, ofStress] = [loads.map(solve), periodicity.isMatching ? means : means.map(solve)];
  factor.release?.();
  const table = (entry: (i: number, j: number) => number): Float64Array =>
    total.map((_, at) => entry(Math.floor(at / size), at % size));
  const lost = table((i, j) => Number(i === j) * boxVolume - dot(loads[i], ofStress[j]));
  const stiffness = table((i, j) => total[size * i + j] - dot(loads[i], ofStrain[j]));
  if (slopes.some((_, k) => !(stiffness[(size + 1) * k] > 1e-12 * total[(size + 1) * k]))) refuseLoose();
  const strainOfStress = product(invert(stiffness, size) ?? refuseLoose(), lost, size);
  const compliance = product(
    table((i, j) => lost[size * j + i]),
    strainOfStress,
    size,
  ).map((value, at) => (value + dot(means[Math.floor(at / size)], ofStress[at % size])) / boxVolume);
  const effective = invert(compliance, size) ?? refuseLoose();
  const uniform = product(strainOfStress, effective, size);

  const cases = slopes.map((_, unit) => {
    const nodal = new Float64Array(matrix.size);
    slopes.forEach((terms, k) => {
      const strain = uniform[size * k + unit];
      addScaled(nodal, effective[size * k + unit], ofStress[k]);
      addScaled(nodal, -strain, ofStrain[k]);
      for (const [unknown, axis] of terms)
        for (let node = 0; node < isTied.length; node++)
          nodal[block * node + unknown] += (strain * mesh.coordinates[3 * node + axis]) / terms.length;
    });
    return { nodal, stresses: elementStresses(geometry, problem, nodal) };
  });
  return { effective, cases };
}
