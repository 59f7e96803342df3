import { describe, expect, it } from 'vitest';
import { example, interpolate, peakOf } from '../support/cracks';
import { verify } from '../support/evidence';
import { EXAMPLES } from '../support/examples';
import { beam, crackPoints, gridBeam, lastOf, lean, lPanel } from '../support/growing-cracks';
import { box, solve } from '../support/models';

const method = 'shifted-fracture';
const CONFORMING = 'The same beam with its crack along mesh edges';

describe('the beam of Li et al.', () => {
  const refinements = (size) => [
    { on: box([-3 * size, 0], [3 * size, 150]), size },
    { on: box([-2, 130], [2, 150]), size: 1 },
    { on: box([-1, 144], [1, 150]), size: size / 3 },
  ];

  it.each([
    [5, 1.25, 13140, 0.056, 2.5, 0.002],
    [50, 2.5, 17140, 0.079, 5, 0.02],
    [200, 2.5, 21730, 0.122, 20, 0.02],
  ])('with Gf = %i N/m, on elements of %f mm', (energy, size, peak, deflection, advance, belowPeak) => {
    const run = solve(
      beam(2.5, {
        'mesh.refinements': refinements(size),
        'materials.concrete.law.fractureEnergy': energy / 1000,
        'stages.0.control': { type: 'opening', advance, maxSteps: 600 },
        'stages.0.stopWhen.belowPeak': belowPeak,
      }),
    );
    const [loads, deflections] = [run.curve('load'), run.curve('deflection')];
    const top = loads.indexOf(peakOf(run));
    // The halves then turn about a hinge, and the load falls as the square of the deflection, which leaves this work.
    // That holds once the ligament is short against the cohesive zone, which is late in the brittle beam.
    const tail = loads.at(-1) * deflections.at(-1);
    const name = `Beam, Gf = ${energy} N/m`;
    expect(run.status).toBe('completed');
    verify({ method, name: `${name}: peak, N`, source: CONFORMING, expected: peak, tolerance: 0.03 }, loads[top]);
    verify(
      { method, name: `${name}: deflection there, mm`, source: CONFORMING, expected: deflection, tolerance: 0.1 },
      deflections[top],
    );
    verify(
      {
        method,
        name: `${name}: work to part, with the tail below ${100 * belowPeak}% of the peak extrapolated, N·mm`,
        source: 'Gf times the area',
        expected: 22.5 * energy,
        tolerance: 0.03,
      },
      run.energies.external + tail,
    );
    if (energy === 5)
      verify(
        {
          method,
          name: `${name}: least deflection of the snap-back, mm`,
          source: CONFORMING,
          expected: 0.025,
          tolerance: 0.1,
        },
        Math.min(...deflections.slice(top)),
      );
  });

  it('has a path that converges on a leaning grid, where that of node release does not', () => {
    const errorsOf = (form) =>
      [5, 2.5, 1.25].map((size) => {
        const changes = {
          'method.form': form,
          'method.averagingRadius': 20,
          'stages.0.stopWhen.belowPeak': 0.25,
          'stages.0.control.advance': 25 / size,
        };
        const run = solve(gridBeam(size, changes), { reshape: lean });
        return ['pathError', 'surrogateError', 'energyError'].map((name) => Math.abs(lastOf(run, `crack.${name}`)));
      });
    const [shifted, released] = ['layer', 'node-release'].map(errorsOf);
    const orderOf = (errors, index) => Math.log2(errors[0][index] / errors[2][index]) / 2;
    const source = 'Li et al. 2021, figure 16';
    verify({ method, name: 'Beam: order of the true path’s error', source, atLeast: 0.8 }, orderOf(shifted, 0));
    verify({ method, name: 'Beam: order of the surrogate path’s error', source, atLeast: 0.8 }, orderOf(shifted, 1));
    verify(
      { method, name: 'Beam: order of the path’s error by node release', source, atMost: 0.2 },
      orderOf(released, 0),
    );
    expect(shifted[2][2]).toBeLessThan(shifted[0][2] / 2);
  });

  it('is alike as a solid', () => {
    const run = solve(
      beam(13, {
        space: { type: 'solid', thickness: 150 },
        mesh: { type: 'tetrahedra', size: 45, refinements: [{ on: box([-10, 0, 0], [10, 150, 150]), size: 15 }] },
        method: { type: method, reach: 1.5, cracks: [0, 150].map((z) => ({ point: [0, 0, z], normal: [1, 0, 0] })) },
        'stages.0.constraints.1.z': 0,
        'stages.0.stopWhen.belowPeak': 0.5,
      }),
    );
    expect(run.status).toBe('completed');
    verify(
      { method, name: 'Beam as a solid: peak, N', source: CONFORMING, expected: 17140, tolerance: 0.1 },
      peakOf(run),
    );
    for (const [x] of crackPoints(run)) expect(Math.abs(x)).toBeLessThan(7.5);
  });
});

it.each([
  ['a free mesh', { type: 'triangles', size: 25, refinements: [{ on: box([20, 240], [260, 310]), size: 7 }] }],
  ['a grid', { type: 'structured', element: 'tri3', size: 10 }],
])('Winkler’s L-panel on %s peaks as measured, and its crack curves', (name, mesh) => {
  const run = solve(lPanel(mesh));
  const path = crackPoints(run, 0.005).sort((a, b) => b[0] - a[0]);
  const [along, heights] = [path.map(([x]) => 250 - x), path.map(([, y]) => y - 250)];
  const slope = (from, to) => (interpolate(along, heights, to) - interpolate(along, heights, from)) / (to - from);
  expect(run.status).toBe('completed');
  verify(
    {
      method,
      name: `L-panel on ${name}: peak, N`,
      source: 'Winkler 2001, series A',
      expected: 7220,
      tolerance: 0.15,
      fitted: 'nothing; the parameters are those of Li et al.',
    },
    peakOf(run),
  );
  expect(slope(10, 40)).toBeGreaterThan(0.35);
  expect(Math.abs(slope(120, 180))).toBeLessThan(0.15);
});

it.each(['stress', 'opening'])(
  'the four-point shear beam curves to its load and snaps back, with the direction by %s',
  (direction) => {
    const run = solve(
      example('four-point-shear', {
        space: { type: 'plane-strain', thickness: 100 },
        mesh: { type: 'triangles', size: 25, refinements: [{ on: box([0, 40], [90, 200]), size: 6 }] },
        method: { type: method, direction, crackSpacing: 1000 },
        'materials.concrete.law.type': 'equivalent-opening',
        'stages.0.control': { type: 'opening', advance: 5 },
        'stages.0.stopWhen.belowPeak': 0.3,
      }),
    );
    const deflections = run.curve('deflection');
    const path = crackPoints(run).sort((a, b) => a[1] - b[1]);
    const [xs, ys] = [0, 1].map((axis) => path.map((point) => point[axis]));
    const drift = (from, to) => interpolate(ys, xs, to) - interpolate(ys, xs, from);
    expect(run.status).toBe('completed');
    expect(deflections.filter((value, step) => value < deflections[step - 1]).length).toBeGreaterThan(4);
    expect(drift(50, 90)).toBeGreaterThan(2 * drift(120, 160));
    expect(xs.at(-1)).toBeGreaterThan(40);
  },
);

it('the anchor pulls out a cone', () => {
  const run = solve(example('anchor-pull-out'), { folder: EXAMPLES });
  const points = crackPoints(run).map(([x, y, z]) => ({
    rise: y - 100,
    spread: Math.hypot(x, z) - 40,
    turn: Math.atan2(-z, -x),
  }));
  const upper = points.filter(({ rise }) => rise > 70);
  const angles = upper.map(({ rise, spread }) => (Math.atan2(rise, spread) * 180) / Math.PI);
  expect(run.status).toBe('completed');
  expect(Math.max(...upper.map(({ turn }) => turn)) - Math.min(...upper.map(({ turn }) => turn))).toBeGreaterThan(1.3);
  expect(Math.min(...angles)).toBeGreaterThan(25);
  expect(Math.max(...angles)).toBeLessThan(55);
  expect(Math.max(...angles) - Math.min(...angles)).toBeLessThan(12);
});
