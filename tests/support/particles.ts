/** Small models of particles and of cells. */
import { example } from './examples';
import { elastic, meshOf, plate } from './models';

export { example, meshOf };

export const dynamic = (duration, constraints, more = {}) => ({
  type: 'dynamic',
  duration,
  steps: 10,
  constraints,
  ...more,
});

export const ramp = (riseTime) => ({ type: 'ramp', riseTime });

export const particleMethod = (changes = {}) => ({ ...example('ldpm-prism').method, ...changes });

/** A 36 mm cube of the published concrete, pressed along y. */
export function particleCube(changes = {}) {
  return {
    format: 1,
    units: 'N-mm',
    space: { type: 'solid' },
    geometry: { type: 'box', size: [36, 36, 36] },
    method: particleMethod({ grading: { type: 'fuller', maxSize: 8 }, gap: 0.1 }),
    materials: { body: { type: 'ldpm', preset: 'lale-2026' } },
    regions: [{ on: 'all', material: 'body' }],
    stages: [
      dynamic(5e-4, [
        { on: 'ymin', y: 0 },
        { on: 'ymax', y: -0.1, history: ramp(1e-4) },
      ]),
    ],
    monitors: { load: { type: 'reaction', on: 'ymax', direction: '-y' } },
    ...changes,
  };
}

/** The plate of `models`, as elastic cells. */
export function cellPlate(changes = {}) {
  return plate({
    method: { type: 'discontinuous-cells' },
    mesh: { type: 'triangles', size: 1 },
    materials: { body: { ...elastic(), density: 2.4e-9 } },
    ...changes,
  });
}

export const sum = (values) => Array.from(values).reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;

/** The largest share of the internal work that was kinetic, over the steps after the first up to the peak load. */
export function kineticFractionBeforePeak(history, fromFractionOfWork = 0) {
  const peak = history.load.indexOf(Math.max(...history.load));
  const work = history.load.map((_, step) => history['energy.elastic'][step] + history['energy.dissipated'][step]);
  const counts = (step) => step <= peak && work[step] > fromFractionOfWork * work[peak];
  return Math.max(...work.map((internal, step) => (counts(step) ? history['energy.kinetic'][step] / internal : 0)));
}
