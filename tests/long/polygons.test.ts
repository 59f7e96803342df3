/** The fracture cases of Huynh, Natarajan, Nguyen-Xuan and Zhuang (2020). */
import { expect, it } from 'vitest';
import { centresOf } from '../../src-solver/mesh/mesh';
import { peakOf } from '../support/cracks';
import { verify } from '../support/evidence';
import { example } from '../support/examples';
import { box, solve, stage } from '../support/models';
import { huynhConcrete, threePointBeam } from '../support/polygons';

const QUADRILATERALS = { method: 'polygons', source: 'Independent calculation with quadrilaterals' };

it('peaks the L-panel of polygons at 7.23 kN', () => {
  verify(
    { ...QUADRILATERALS, name: 'L-panel: peak, N', expected: 7230, tolerance: 0.06 },
    peakOf(solve(example('polytopal-l-panel'))),
  );
});

it.each([
  ['notched', { notchDepth: 50, radius: 4, size: 1.6, deflection: 0.12 }, 1200, 0.06],
  ['unnotched', { notchDepth: 0, radius: 8, size: 4, deflection: 0.12 }, 5200, 0.05],
])('peaks the %s beam of polygons as quadrilaterals do', (kind, beam, expected, tolerance) => {
  const peak = peakOf(solve(threePointBeam({ ...beam, steps: 20 })));
  verify({ ...QUADRILATERALS, name: `Beam, ${kind}: peak, N`, expected, tolerance }, peak);
});

/** The centres of the polygons that have lost nine tenths of their stiffness. */
function brokenPlaces({ analysis: { mesh }, field }) {
  const centres = centresOf(mesh.coordinates, mesh.elements);
  return [...field('damage')].flatMap((damage, at) => (damage > 0.9 ? [[centres[3 * at], centres[3 * at + 1]]] : []));
}

// The paper's dimensions for these two are not known, so only the path of the damage is checked.
it('turns the damage from an offset notch up and towards the load', () => {
  const beam = threePointBeam({
    notchDepth: 50,
    radius: 5,
    size: 20,
    deflection: 0.2,
    steps: 16,
    method: { adaptivity: { size: 4 } },
  });
  const concrete = huynhConcrete({
    modulus: 38000,
    ratio: 0.18,
    threshold: 9e-5,
    alpha: 0.98,
    beta: 400,
    radius: 5,
    strengthRatio: 19,
  });
  const model = solve({
    ...beam,
    geometry: { ...beam.geometry, notchOffset: -100 },
    materials: { ...beam.materials, concrete },
    stages: [{ ...beam.stages[0], stopWhen: undefined }],
  });
  const [x, y] = brokenPlaces(model).reduce((a, b) => (b[1] > a[1] ? b : a));
  expect(y).toBeGreaterThan(70);
  expect(x).toBeGreaterThan(-97);
  expect(x).toBeLessThan(0);
});

it('joins the damage of two notches in tension', () => {
  const concrete = huynhConcrete({
    modulus: 18000,
    threshold: 2.1e-4,
    alpha: 0.96,
    beta: 350,
    radius: 3,
    strengthRatio: 10,
  });
  const model = solve({
    format: 1,
    units: 'N-mm',
    space: { type: 'plane-stress', thickness: 50 },
    geometry: { type: 'double-notched-panel', size: [60, 125], notchDepth: 5, notchWidth: 5, gaugeLength: 35 },
    mesh: { type: 'triangles', size: 10, refinements: [{ on: box([0, 59], [60, 66]), size: 2 }] },
    method: { type: 'polygons' },
    materials: { concrete },
    regions: [{ on: 'all', material: 'concrete' }],
    stages: [
      stage(
        [
          { on: 'ymin', x: 0, y: 0 },
          { on: 'ymax', x: 0, y: 0.05 },
        ],
        { type: 'displacement', steps: 20 },
      ),
    ],
  });
  const broken = brokenPlaces(model);
  for (let x = 7; x < 55; x += 4)
    expect(broken.some((at) => Math.abs(at[0] - x) < 2 && Math.abs(at[1] - 62.5) < 10)).toBe(true);
});
