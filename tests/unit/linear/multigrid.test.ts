import { expect, it } from 'vitest';
import { MultigridFactor } from '../../../src-solver/linear/multigrid/multigrid-factor';
import { seededRandom } from '../../../src-solver/math/random';
import { box, elastic, plate, prepare, stage } from '../../support/models';

function solveBy(divisions, materials) {
  const { system, plan, mesh, context } = prepare(
    plate({
      ...{
        space: { type: 'solid' },
        geometry: { type: 'box', size: divisions },
        mesh: { type: 'structured', element: 'hex8', divisions },
        materials,
      },
      regions: [
        { on: 'all', material: 'body' },
        { on: box([2, 2, 2], [5, 5, 5]), material: 'core' },
      ],
      stages: [stage([{ on: 'xmin', x: 0, y: 0, z: 0 }])],
    }),
  );
  const [{ matrix }, [{ fixed }], random] = [system, plan.stages, seededRandom(1)];
  const right = Float64Array.from(fixed, (isFixed) => (isFixed ? 0 : random()));
  const [factor, x, product] = [
    new MultigridFactor(matrix, mesh.coordinates, context.backend),
    right.slice(),
    right.slice(),
  ];
  factor.factorise(matrix.values, fixed);
  factor.solve(x);
  matrix.multiply(x, product);
  const error = product.reduce((most, value, i) => Math.max(most, fixed[i] ? 0 : Math.abs(value - right[i])), 0);
  return { error, iterations: factor.iterations };
}

it('solves a cube with a stiff core, in a number of iterations that hardly grows with its size', () => {
  const [small, large] = [10, 40].map((side) =>
    solveBy([side, side, side], { body: elastic(), core: elastic(300000) }),
  );
  expect(Math.max(small.error, large.error)).toBeLessThan(1e-6);
  // Without a coarse level, four times the side would take four times as many.
  expect(large.iterations).toBeLessThan(2 * small.iterations);
});

it('still solves a nearly incompressible body, by factorising when it must', () => {
  expect(solveBy([8, 8, 8], { body: elastic(1, 0.4999999), core: elastic(1e4) }).error).toBeLessThan(1e-5);
});
