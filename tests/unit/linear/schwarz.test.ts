import { describe, expect, it } from 'vitest';
import { portableBackend } from '../../../src-solver/linear/backend';
import { SchwarzFactor } from '../../../src-solver/linear/schwarz/schwarz-factor';
import { createSubdomains } from '../../../src-solver/linear/schwarz/subdomains';
import { seededRandom } from '../../../src-solver/math/random';
import { chooseBackend } from '../../../src-solver/runtime/installation';
import { box, damage, elastic, plate, prepare, refusalOf, solve, stage } from '../../support/models';

const triangles = (size) => plate({ mesh: { type: 'triangles', element: 'tri3', size } });
const block = plate({
  space: { type: 'solid' },
  geometry: { type: 'box', size: [10, 4, 4] },
  mesh: { type: 'structured', element: 'hex8', divisions: [12, 5, 5] },
  stages: [stage([{ on: 'xmin', x: 0, y: 0, z: 0 }])],
});

function solveBy(document, settings, backend = chooseBackend(1)) {
  const { system, plan, mesh } = prepare(document);
  const [{ matrix }, [{ fixed }], random] = [system, plan.stages, seededRandom(1)];
  const right = Float64Array.from(fixed, () => random());
  const factor = new SchwarzFactor(matrix, mesh, settings, backend);
  const [x, exact] = [factor, backend.analyse(matrix)].map((solver) => {
    const solution = right.slice();
    solver.factorise(matrix.values, fixed);
    solver.solve(solution);
    return solution;
  });
  expect(factor.hasGivenUp).toBe(false);
  expect(
    Math.max(
      ...x.map((value, i) => Math.abs(value / (Math.abs(exact[i]) + 1e-3) - exact[i] / (Math.abs(exact[i]) + 1e-3))),
    ),
  ).toBeLessThan(1e-5);
  return factor.iterations;
}

describe.each([
  ['METIS', chooseBackend(1)],
  ['a search', portableBackend],
])('subdomains by %s', (_, backend) => {
  it('are of one size, and own each unknown once', () => {
    const { matrix } = prepare(triangles(0.25)).system;
    const subdomains = createSubdomains(matrix, backend.partition(matrix, 5), 5, 1);
    const owned = subdomains.map(({ unknowns, isOwned }) => [...unknowns.filter((_, i) => isOwned[i])]);
    expect(owned.flat().sort((a, b) => a - b)).toEqual([...Array(matrix.size).keys()]);
    for (const [part, { length }] of owned.entries()) {
      expect(Math.abs((5 * length) / matrix.size - 1)).toBeLessThan(0.1);
      expect(subdomains[part].unknowns.length / length).toSatisfy((ratio) => ratio > 1 && ratio < 1.5);
    }
  });

  it.each([1, 2, 7])('give the direct solution in the plane and in a solid, with %i of them', (subdomains) => {
    for (const document of [triangles(0.5), block]) solveBy(document, { subdomains, overlap: 1 }, backend);
  });
});

it('needs fewer iterations with overlap, and hardly more on a finer mesh', () => {
  const coarse = solveBy(triangles(0.2), { overlap: 1 });
  expect(coarse).toBeLessThan(solveBy(triangles(0.2), { overlap: 0 }));
  // Without the coarse level, a third of the size would take three times as many.
  expect(solveBy(triangles(0.067), { overlap: 1 })).toBeLessThan(1.6 * coarse);
});

it('follows a cracking bar as the factor does, and refuses a loose part as it does', () => {
  const bar = (linearSolver) =>
    plate({
      mesh: { type: 'structured', element: 'quad4', divisions: [10, 4] },
      materials: { body: elastic(), weak: damage() },
      regions: [
        { on: 'all', material: 'body' },
        { on: box([4, 0], [5, 4]), material: 'weak' },
      ],
      stages: [
        stage(
          [
            { on: 'xmin', x: 0, y: 0 },
            { on: 'xmax', x: 0.01, y: 0 },
          ],
          { type: 'displacement', steps: 10 },
        ),
      ],
      accuracy: { linearSolver, tolerance: 1e-8 },
    });
  const [direct, schwarz] = [{ type: 'direct' }, { type: 'schwarz', subdomains: 4 }].map((one) =>
    solve(bar(one)).curve('load'),
  );
  expect(direct.at(-1)).toBeLessThan(0.9 * Math.max(...direct));
  schwarz.forEach((load, step) => expect(load).toBeCloseTo(direct[step], 5));
  const loose = { ...bar({ type: 'schwarz' }), stages: [stage([{ on: 'xmin', x: 0 }])] };
  expect(refusalOf(() => solve(loose))).toMatch(/not supported/);
});
