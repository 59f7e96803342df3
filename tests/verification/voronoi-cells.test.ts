/** Cases of Ghosh and Moorthy (2004). Values for a lone ellipsoid are Eshelby's. */
import { describe, expect, it } from 'vitest';
import { inclusionsOf } from '../../src-solver/geometry/aggregates/inclusions';
import { placeAggregates } from '../../src-solver/geometry/aggregates/mesostructure';
import { closestPoints } from '../../src-solver/methods/voronoi-cells/generators';
import { buildSkeleton, volumesOfCells } from '../../src-solver/methods/voronoi-cells/skeleton';
import { polynomialTerms, StressBasis } from '../../src-solver/methods/voronoi-cells/stress-terms';
import { requireProject } from '../../src-solver/project/validate';
import { verify } from '../support/evidence';
import { example, EXAMPLES, readings } from '../support/examples';
import { damage, refusalOf, relativeError, solve } from '../support/models';
import { denseOf, eigenvaluesOf } from '../support/spectrum';
import { solveCells, stressAt } from '../support/voronoi-cells';

const EXACT = { method: 'voronoi-cells', source: 'Closed form' };
const GOODIER = { method: 'voronoi-cells', source: 'Closed form (Goodier)' };
const ESHELBY = { method: 'voronoi-cells', source: 'Closed form (Eshelby)' };
const TWO_VOIDS = {
  method: 'voronoi-cells',
  source: 'Sternberg and Sadowsky (1952), as quoted by Ghosh and Moorthy (2004)',
};

const ellipsoid = (...values) => Float64Array.of(...values, 1, 0, 0, 0, 1, 0, 0, 0, 1);
const [BY_SURFACES, BY_CENTRES] = ['surfaces', 'centres'].map((tessellation) => ({
  tessellation,
  enrichment: 'multipoles',
}));
const LONE = { size: [20, 20, 20], ellipsoids: [[10, 10, 10, 1, 1, 1]] };

describe('the tessellation', () => {
  it.each([
    ['spheres', 1],
    ['ellipsoids', 2],
  ])('encloses about 100 %s at 15%% and fills the box', (shape, seed) => {
    const aggregates = {
      shape,
      grading: { type: 'fuller', maxSize: 1.3 },
      volumeFraction: 0.79,
      minSize: 0.85,
      clearance: 0.15,
    };
    const project = requireProject(example('twenty-voids', { aggregateList: undefined, aggregates, seed }));
    const placed = placeAggregates(project, project.aggregates);
    const grains = inclusionsOf(placed).map(({ values }) => values);
    expect(grains.length).toBeGreaterThan(80);
    expect(placed.placedFraction).toBeGreaterThan(0.14);
    const volumes = volumesOfCells(buildSkeleton([10, 10, 4], grains, BY_SURFACES), grains.length);
    expect(volumes.reduce((a, b) => a + b)).toBeCloseTo(400, 8);
    volumes.forEach((volume, cell) =>
      expect(volume).toBeGreaterThan(4.18 * grains[cell][3] * grains[cell][4] * grains[cell][5]),
    );
  });

  it('passes between surfaces where the plane between centres would cut one', () => {
    const grains = [ellipsoid(3, 2, 2, 2.5, 1, 1), ellipsoid(6.5, 2, 2, 0.5, 0.5, 0.5)];
    expect(closestPoints(...grains).map(([x]) => x)).toEqual([expect.closeTo(5.5, 6), expect.closeTo(6, 6)]);
    expect(Math.abs(volumesOfCells(buildSkeleton([8, 4, 4], grains, BY_SURFACES), 2)[0] / 16 - 5.75)).toBeLessThan(
      0.06,
    );
    expect(refusalOf(() => buildSkeleton([8, 4, 4], grains, BY_CENTRES))).toMatch(/no cell .* encloses.*Use surfaces/);
  });

  it('makes cubes of a regular array', () => {
    const grains = [0, 1, 2, 3, 4, 5, 6, 7].map((bits) =>
      ellipsoid(...[1, 2, 4].map((bit) => (bits & bit ? 3 : 1)), 0.5, 0.5, 0.5),
    );
    for (const volume of volumesOfCells(buildSkeleton([4, 4, 4], grains, BY_CENTRES), 8))
      expect(volume).toBeCloseTo(8, 9);
  });
});

it('has as many independent polynomial stresses as there are in equilibrium', () => {
  expect([5, 7, 8, 9].map((degree) => polynomialTerms(degree).length)).toEqual([90, 231, 336, 468]);
});

it.each(['series', 'multipoles'])('keeps every term of the %s in equilibrium', (enrichment) => {
  const basis = new StressBasis(4, [0.1, 0, 0], [1, 0.7, 0.5], enrichment);
  const stressAtPoint = basis.field(Float64Array.from(basis.terms, (_, term) => Math.sin(term)));
  const slopes = [0, 1, 2].map((axis) => {
    const [ahead, behind] = [1e-5, -1e-5].map((step) =>
      stressAtPoint([0.9, 0.5, 0.4].map((x, k) => x + (k === axis ? step : 0))),
    );
    return ahead.map((value, k) => (value - behind[k]) / 2e-5);
  });
  const largest = Math.max(...slopes.flat().map(Math.abs));
  for (const row of [
    [0, 5, 4],
    [5, 1, 3],
    [4, 3, 2],
  ])
    expect(Math.abs(row.reduce((sum, component, axis) => sum + slopes[axis][component], 0))).toBeLessThan(
      1e-7 * largest,
    );
});

it('keeps a uniform stress through grains of its own material, and has six free motions', () => {
  const extremeOf = (extreme) => ({ type: 'stress', on: 'all', component: 'zz', extreme });
  const { read, analysis } = solveCells({
    size: [4, 3, 3],
    ellipsoids: [
      [1, 1.5, 1.4, 0.7, 0.5, 0.4, 0.6, 0.8, 0, 0, 0, 1, 0.8, -0.6, 0],
      [3, 1.2, 1.7, 0.5, 0.5, 0.5],
    ],
    ratio: 1,
    method: { faces: 'linear', degree: 6, interfaceDegree: 3 },
    monitors: { most: extremeOf('largest'), least: extremeOf('smallest') },
  });
  for (const value of [read.most, read.least])
    verify({ ...EXACT, name: 'Grains of the matrix’s material: extreme stress', expected: 1, tolerance: 1e-3 }, value);
  const values = eigenvaluesOf(denseOf(analysis.system.matrix));
  expect(values.filter((value) => value < 1e-8 * values.at(-1))).toHaveLength(6);
});

describe('a spherical void', () => {
  const monitors = {
    ...Object.fromEntries([11, 11.5, 12].map((x) => [`at ${x}`, stressAt([x, 10, 10], 'zz')])),
    pole: stressAt([10, 10, 11], 'xx'),
  };

  it.each(['multipoles', 'series'])('has Goodier’s stresses with the %s', (enrichment) => {
    const { read } = solveCells({ ...LONE, monitors, method: { enrichment } });
    const places = ['at its equator', 'at 1.5 radii', 'at 2 radii', 'at its pole'];
    [2.0455, 1.1751, 1.054, -0.6818].forEach((expected, k) =>
      verify(
        { ...GOODIER, name: `Spherical void: stress ${places[k]}`, expected, tolerance: 0.03 },
        Object.values(read)[k],
      ),
    );
  });

  it('is missed by polynomials alone', () => {
    const { read } = solveCells({ ...LONE, monitors, method: { enrichment: 'none', faces: 'linear' } });
    expect(relativeError(read['at 11'], 2.0455)).toBeGreaterThan(0.1);
  });

  it('is the example', () => {
    const { concentration, load } = readings(solve(example('voronoi-cell-void'), { folder: EXAMPLES }));
    verify(
      { ...GOODIER, name: 'Spherical void of the example: stress concentration', expected: 2.0455, tolerance: 0.03 },
      concentration,
    );
    expect(load).toBeCloseTo(400, 6);
  });
});

it('finds the stresses at the rim of a flat void, whose axes are not those of the box', () => {
  const { read } = solveCells({
    size: [45, 45, 45],
    ellipsoids: [[22.5, 22.5, 22.5, 9, 3, 1, 0, 1, 0, 0, 0, 1, 1, 0, 0]],
    pulled: 'x',
    monitors: { long: stressAt([22.5, 31.5, 22.5], 'xx'), middle: stressAt([22.5, 22.5, 25.5], 'xx') },
  });
  verify(
    { ...ESHELBY, name: 'Void of axes 9:3:1: stress at the end of the long axis', expected: 6.171, tolerance: 0.05 },
    read.long,
  );
  verify(
    { ...ESHELBY, name: 'Void of axes 9:3:1: stress at the end of the middle axis', expected: 6.283, tolerance: 0.05 },
    read.middle,
  );
});

it.each([
  [3, 1.471, -0.065],
  [50, 1.902, -0.153],
])('has the stress inside a sphere %i times as stiff', (ratio, along, across) => {
  const monitors = { along: stressAt([10, 10, 10], 'zz'), across: stressAt([10.3, 10, 10.4], 'xx') };
  const { read } = solveCells({ ...LONE, ratio, monitors, method: { faces: 'linear' } });
  verify(
    { ...ESHELBY, name: `Sphere ${ratio} times as stiff: stress along the load`, expected: along, within: 0.03 },
    read.along,
  );
  verify(
    { ...ESHELBY, name: `Sphere ${ratio} times as stiff: stress across the load`, expected: across, within: 0.03 },
    read.across,
  );
});

it('has the stresses at the equators and poles of two voids four radii apart', () => {
  const { read } = solveCells({
    size: [12, 12, 16],
    ellipsoids: [6, 10].map((z) => [6, 6, z, 1, 1, 1]),
    pulled: 'xyz',
    monitors: {
      along: stressAt([7, 6, 6], 'zz'),
      around: stressAt([7, 6, 6], 'yy'),
      near: stressAt([6, 6, 7], 'xx'),
      far: stressAt([6, 6, 5], 'xx'),
    },
  });
  // Their table 1 has these two the other way round. But the other void shields the axial stress, so that is the lower.
  verify({ ...TWO_VOIDS, name: 'Two voids: axial stress at the equator', expected: 1.47, tolerance: 0.02 }, read.along);
  verify({ ...TWO_VOIDS, name: 'Two voids: hoop stress at the equator', expected: 1.5, tolerance: 0.02 }, read.around);
  verify({ ...TWO_VOIDS, name: 'Two voids: stress at the near pole', expected: 1.57, tolerance: 0.02 }, read.near);
  verify({ ...TWO_VOIDS, name: 'Two voids: stress at the far pole', expected: 1.51, tolerance: 0.02 }, read.far);
});

it('lowers the traction jumps by refining, and says if they stay too high', () => {
  const { log, warnings } = solveCells({
    size: [3, 3, 6],
    ellipsoids: [1.7, 4.3].map((z) => [1.5, 1.5, z, 1, 1, 1]),
    method: { faces: 'linear', adaptivity: { tractionJump: 1e-3, passes: 1 } },
  });
  const [first, second] = log.map((line) => line.match(/[\d.]+/g).map(Number));
  expect(second[0]).toBeGreaterThan(first[0]);
  expect(second[1]).toBeLessThan(first[1]);
  expect(warnings.map(({ problem }) => problem)).toEqual([expect.stringMatching(/still jump/)]);
});

it.each([
  [{ materials: { matrix: damage() } }, /this method is elastic.*finite-elements/s],
  [{ geometry: { type: 'cylinder', diameter: 50, height: 50 } }, /fill a box only/],
  [{ aggregateList: undefined }, /built around a grain or pore/],
])('refuses %j', (changes, message) => {
  expect(refusalOf(() => solve(example('voronoi-cell-void', changes), { folder: EXAMPLES }))).toMatch(message);
});
