import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { portableBackend } from '../../../src-solver/linear/backend';
import { BlockMatrix } from '../../../src-solver/linear/block-matrix';
import { Gmres } from '../../../src-solver/linear/gmres';
import { seededRandom } from '../../../src-solver/math/random';
import { range } from '../../../src-solver/math/vectors';
import { chooseBackend } from '../../../src-solver/runtime/installation';

const native = chooseBackend(2);
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Random positive springs on a square grid with some long links. */
function randomProblem(side, block, seed) {
  const random = seededRandom(seed);
  const count = side * side;
  const nodes = Int32Array.from(
    [...range(count)].flatMap((node) =>
      [node + 1, node + side, random() < 0.02 ? Math.floor(count * random()) : node].flatMap((other) =>
        other < count && other !== node ? [node, other] : [],
      ),
    ),
  );
  const matrix = BlockMatrix.coupling(block, count, [
    { nodes, start: range(nodes.length / 2 + 1).map((link) => 2 * link) },
  ]);
  const stiffen = (link) => {
    const row = Array.from({ length: 2 * block }, () => random() - 0.5);
    matrix.addClique(
      nodes,
      2 * link,
      2,
      Float64Array.from(row.flatMap((a, i) => row.map((b, j) => a * b + 0.01 * (i === j)))),
    );
  };
  range(nodes.length / 2).forEach(stiffen);
  const vector = () => Float64Array.from({ length: matrix.size }, () => random() - 0.5);
  return {
    matrix,
    vector,
    stiffen,
    random,
    fixed: Uint8Array.from({ length: matrix.size }, () => Number(random() < 0.05)),
  };
}

function solved(backend, { matrix, fixed }, right, factor = backend.analyse(matrix)) {
  const x = right.slice();
  expect(factor.factorise(matrix.values, fixed).ratio).toBeGreaterThan(0);
  factor.solve(x);
  return x;
}

describe.each([
  ['portable', portableBackend],
  ['native', native],
])('the %s factor', (name, backend) => {
  const check = it.skipIf(backend.name !== name);
  const forRandomProblems = (test) =>
    fc.assert(
      fc.property(
        fc.integer({ min: 2, max: 30 }),
        fc.constantFrom(1, 2, 3, 6),
        fc.nat(),
        (...shape) => void test(randomProblem(...shape)),
      ),
      { seed: 1, numRuns: 15 },
    );

  check('solves, with fixed unknowns as identity rows', () =>
    forRandomProblems((problem) => {
      const { matrix, vector, fixed } = problem;
      const right = vector();
      const x = solved(backend, problem, right);
      const product = new Float64Array(x.length);
      matrix.multiply(
        x.map((value, i) => (fixed[i] ? 0 : value)),
        product,
      );
      expect(largest(product.map((value, i) => (fixed[i] ? x[i] : value) - right[i]))).toBeLessThan(1e-10);
    }),
  );

  check('gives the same on a subset as a full solve does, to single precision', () =>
    forRandomProblems((problem) => {
      const { matrix, vector, random } = problem;
      const factor = backend.analyse(matrix);
      const subset = range(matrix.size).filter(() => random() < 0.03);
      const [right, added, x] = [vector(), vector(), vector()];
      const sparse = added.map((value, i) => (subset.includes(i) ? value : 0));
      const [first, second] = [right, sparse].map((one) => solved(backend, problem, one, factor));
      factor.selectSubset(subset);
      factor.beginSolve(right, x);
      expect(largest(Array.from(subset, (i) => x[i] - first[i]))).toBeLessThan(1e-5 * largest(first));
      x.set(added);
      factor.solveSubset(x);
      expect(largest(Array.from(subset, (i) => x[i] - second[i]))).toBeLessThan(1e-5 * largest(first));
      factor.finishSolve(added);
      expect(largest(added.map((value, i) => value - first[i] - second[i]))).toBeLessThan(1e-5 * largest(first));
    }),
  );

  check('says where a matrix is not positive definite', () => {
    const { matrix } = randomProblem(6, 2, 1);
    matrix.values[4 * matrix.rowStart[7]] = -1;
    expect(backend.analyse(matrix).factorise(matrix.values, new Uint8Array(matrix.size))).toEqual({
      unknown: 14,
      ratio: 0,
    });
  });
});

describe.skipIf(native.name !== 'native')('the addon', () => {
  it('agrees with the portable factor, and after a local change with a fresh factor of its own to the last bit', () => {
    const problem = randomProblem(70, 2, 5);
    const right = problem.vector();
    const factor = native.analyse(problem.matrix);
    solved(native, problem, right, factor);
    [10, 5000].forEach(problem.stiffen);
    const [updated, oracle] = [solved(native, problem, right, factor), solved(portableBackend, problem, right)];
    expect(largest(updated.map((value, i) => value - oracle[i]))).toBeLessThan(1e-10);
    expect(Buffer.compare(Buffer.from(updated.buffer), Buffer.from(solved(native, problem, right).buffer))).toBe(0);
  });

  it('refuses a vector of the wrong length', () => {
    const problem = randomProblem(3, 2, 1);
    expect(() => solved(native, problem, new Float64Array(5))).toThrow(/one entry per unknown/);
  });
});

it('GMRES solves an unsymmetric system of n unknowns in n iterations', () => {
  const x = Float64Array.of(4, 12, 22);
  const apply = (v, out) => out.set([2 * v[0] + v[1], 3 * v[1] + 2 * v[2], v[0] + 7 * v[2]]);
  expect(new Gmres().solve(apply, x, 3, 1e-12, 10).iterations).toBe(3);
  [1, 2, 3].forEach((value, index) => expect(x[index]).toBeCloseTo(value, 10));
});
