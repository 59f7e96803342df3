import { expect, it } from 'vitest';
import { requireProject } from '../../src-solver/project/validate';
import { buildAnalysis, buildMesh, quietContext } from '../../src-solver/runtime/building/model';
import { placesOver } from '../support/cell-cracks';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { mean } from '../support/particles';

const THEORY = { method: 'discontinuous-cells', source: 'Closed form for waves in a bar' };
const PAPER = { method: 'discontinuous-cells', source: 'Cusatis, Rezakhani and Schauffert (2016)' };

function follow(document) {
  const section = (x) => ({ type: 'displacement', on: { type: 'segment', from: [x, 0], to: [x, 1] }, direction: 'x' });
  Object.assign(document.monitors, { near: section(2), far: section(7) });
  const project = requireProject(document);
  const mesh = buildMesh(project, quietContext());
  const analysis = buildAnalysis(project, mesh, quietContext());
  const steps = [];
  for (const event of analysis.run()) {
    if (event.type !== 'step') continue;
    const field = (wanted) => analysis.fields().find(({ name }) => name === wanted).values;
    const [load, end, near, far] = event.monitors;
    const [damaged, broken] = [0, 0.95].map((least) => placesOver(mesh, field('damage'), least));
    steps.push({ microseconds: 1e6 * event.time, load, end, near, far, damaged, broken });
  }
  return steps;
}

it('a pulse runs along the bar of cells, doubles at its free end, and tears that off', () => {
  const steps = follow(example('cell-spalling-bar'));
  const halfTravel = 0.06 / Math.PI;
  const arrival = (monitor) => {
    const to = steps.findIndex((step) => step[monitor] > halfTravel);
    return 0.045 * (to - (steps[to][monitor] - halfTravel) / (steps[to][monitor] - steps[to - 1][monitor]));
  };
  const fastest = (monitor) =>
    Math.max(...steps.slice(1, 62).map((step, before) => step[monitor] - steps[before][monitor]));
  const first = steps.find(({ damaged }) => damaged.length > 0);
  verify(
    { ...THEORY, name: 'Spalling bar: wave speed, m/s', expected: 4874, tolerance: 0.03 },
    5000 / (arrival('far') - arrival('near')),
  );
  verify(
    { ...THEORY, name: 'Spalling bar: stress of the pulse, MPa', expected: 2339, tolerance: 0.15 },
    Math.max(...steps.map(({ load }) => load)),
  );
  verify(
    { ...THEORY, name: 'Spalling bar: gain in velocity at the free end', expected: 2, tolerance: 0.05 },
    fastest('end') / fastest('near'),
  );
  verify({ ...PAPER, name: 'Spalling bar: first damage, µs', atLeast: 2.25, atMost: 2.7 }, first.microseconds);
  // The paper has no damage yet at this very step.
  expect(first.microseconds).toBeGreaterThan(2.25);
  const { broken } = steps.at(-1);
  for (let y = 0.05; y < 1; y += 0.1)
    expect(broken.some((place) => place[0] > 7 && Math.abs(place[1] - y) < 0.05)).toBe(true);
});

// Lateral inertia rounds the tail of the pulse, which moves the first damage towards the end; the theory has none.
it('without Poisson’s effect it starts to crack when and where one-dimensional theory has it', () => {
  const document = example('cell-spalling-bar');
  document.materials.steel.poissonRatio = 0;
  const [pulse] = document.stages;
  document.stages = [
    { ...pulse, duration: 2.5e-6, steps: 1 },
    { type: 'dynamic', duration: 2e-7, steps: 40 },
  ];
  const first = follow(document).find(({ damaged }) => damaged.length > 0);
  verify(
    { ...THEORY, name: 'Spalling bar with ν = 0: first damage, µs', expected: 2.61, tolerance: 0.01 },
    first.microseconds,
  );
  verify(
    { ...THEORY, name: 'Spalling bar with ν = 0: first damage from the free end, mm', expected: 2.15, tolerance: 0.15 },
    10 - mean(first.damaged.map(([x]) => x)),
  );
});
