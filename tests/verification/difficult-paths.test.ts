/** Smeared cracks where the path turns sharply, or Newton's method finds none. */
import { describe, expect, it } from 'vitest';
import { SecantSteps } from '../../src-solver/drivers/static/secant-steps';
import { CURVE, Softening } from '../../src-solver/materials/softening';
import { mesoscaleProject } from '../support/mesoscale-projects';
import { box, damage, elastic, plate, relativeError, solve, stage } from '../support/models';

const linear = (tensileStrength, fractureEnergy) =>
  damage({ poissonRatio: 0, tensileStrength, softening: { type: 'linear', fractureEnergy } });

describe('a fork with a brittle leg and a tough one', () => {
  const corners = [0, 0, 205, 0, 205, 5, 5, 5, 5, 10, 205, 10, 205, 15, 0, 15];
  const fork = (control) =>
    plate({
      geometry: { type: 'polygon', vertices: corners.flatMap((x, at) => (at % 2 ? [] : [[x, corners[at + 1]]])) },
      mesh: { type: 'structured', element: 'quad4', size: 5 },
      materials: { body: elastic(30000, 0), brittle: linear(3, 0.003), tough: linear(4, 0.2) },
      regions: [
        { on: 'all', material: 'body' },
        { on: box([100, 0], [105, 5]), material: 'brittle' },
        { on: box([100, 10], [105, 15]), material: 'tough' },
      ],
      stages: [
        stage(
          [
            { on: 'xmin', x: 0 },
            { on: 'all', y: 0 },
            { on: 'xmax', x: 0.12 },
          ],
          control,
          { stopWhen: { belowPeak: 0.2 } },
        ),
      ],
    });

  // The brittle leg snaps back to a twentieth of the peak, which unloads the tough one and does not break it.
  it.each([
    { type: 'displacement', steps: 60 },
    { type: 'gauge', monitor: 'end', target: 0.12, steps: 60 },
  ])('breaks both under $type control before its stop rule holds', (control) => {
    const { reason, curve, energies } = solve(fork(control));
    const spent = 1 - curve('load').at(-1) / (4 * 5);
    expect(reason).toMatch(/fell below/);
    expect(spent).toBeGreaterThan(0.7);
    expect(relativeError(energies.dissipated, 5 * (0.003 + 0.2 * spent))).toBeLessThan(0.01);
    expect(curve('end').at(-1)).toBeGreaterThan(0.07);
  });
});

it('secant steps follow the softening line of a bar, and keep its energy', () => {
  const { analysis } = solve(
    plate({
      geometry: { type: 'rectangle', size: [100, 1] },
      mesh: { type: 'structured', element: 'quad4', divisions: [5, 1] },
      materials: { body: elastic(30000, 0), weak: linear(3, 0.1) },
      regions: [
        { on: 'all', material: 'body' },
        { on: box([40, 0], [60, 1]), material: 'weak' },
      ],
      stages: [
        stage(
          [
            { on: 'xmin', x: 0, y: 0 },
            { on: 'xmax', x: 0.02 },
          ],
          { type: 'displacement', steps: 10 },
        ),
      ],
    }),
  );
  const { path } = analysis;
  const state = () => ({
    end: 0.02 * path.numbers.loadFactor,
    stress: (2 * path.energies.elastic) / (0.02 * path.numbers.loadFactor),
  });
  for (let step = 0; step < 100 && state().stress > 1; step++) path.accept(new SecantSteps(path, []).take());
  const { end, stress } = state();
  const { external, elastic: stored, dissipated } = path.energies;
  expect(stress).toBeLessThan(1);
  expect(relativeError(end, (100 * stress) / 30000 + (0.2 / 3) * (1 - stress / 3))).toBeLessThan(1e-3);
  expect(relativeError(dissipated, 0.1 * (1 - stress / 3))).toBeLessThan(1e-3);
  expect(relativeError(stored + dissipated, external)).toBeLessThan(0.02);
});

it('the tail of a nonlocal linear curve dissipates the area under it', () => {
  const softening = new Softening(CURVE.linearWithTail, 1, 0);
  const stress = (strain) => strain * softening.integrity(strain, 20);
  let area = 0;
  for (let strain = 0.0005; strain < 60; strain += 0.001) area += 0.001 * stress(strain);
  expect(softening.dissipated(60, 20)).toBeCloseTo(area - (60 * stress(60)) / 2, 4);
});

it.each([
  [3, 'bending, tri6, isotropic-damage, nonlocal, linear, displacement'],
  [54, 'bending, tri6, rotating-crack, nonlocal, exponential, dissipation'],
])('mesoscale specimen %i (%s) breaks, and keeps its energy', (seed, title) => {
  const project = mesoscaleProject(seed);
  project.materials.mortar.regularization.widthFactor = 1.8;
  const { reason, energies } = solve(project);
  expect([project.title, reason]).toEqual([title, 'load fell below 20% of its peak']);
  expect(relativeError(energies.elastic + energies.dissipated, energies.external)).toBeLessThan(0.01);
});
