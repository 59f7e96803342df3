/** Models for the methods whose cracks double nodes. */
import { buildAnalysis } from '../../src-solver/runtime/building/model';
import { example } from './cracks';
import { box, elastic, stage } from './models';

export const concrete = (law = {}, more = {}) => ({
  ...elastic(),
  type: 'embedded-crack',
  law: { type: 'equivalent-opening', tensileStrength: 3, fractureEnergy: 0.1, ...law },
  ...more,
});

/** Li et al.'s beam, with elements of this size along its crack. */
export const beam = (size, changes = {}) =>
  example('shifted-beam', { 'mesh.refinements.0.size': size, 'mesh.size': Math.max(12, 2 * size), ...changes });

/** The same on a grid that is refined as a whole. `lean` then tilts its lines by 15° about the crack's path, out and back again. */
export const gridBeam = (size, changes = {}) =>
  beam(size, {
    mesh: {
      type: 'structured',
      element: 'tri3',
      size: 5 * size,
      growth: 0.05 * size,
      refinements: [{ on: box([-25, 0], [25, 150]), size }],
    },
    ...changes,
  });

export function lean({ coordinates }) {
  for (let at = 0; at < coordinates.length; at += 3) {
    const fade = Math.max(0, Math.min(1, (150 - Math.abs(coordinates[at])) / 100));
    coordinates[at] += Math.tan(Math.PI / 12) * fade * (75 - Math.abs(coordinates[at + 1] - 75));
  }
}

/** Winkler's panel with the parameters of Li et al. */
export const lPanel = (mesh, method = {}) =>
  example('polytopal-l-panel', {
    space: { type: 'plane-strain', thickness: 100 },
    mesh,
    method: { type: 'shifted-fracture', direction: 'opening', ...method },
    materials: {
      concrete: concrete({ tensileStrength: 2.2, shearRatio: 1.5 }, { youngsModulus: 20000, poissonRatio: 0.18 }),
      bearing: elastic(20000, 0.18),
    },
    stages: [
      stage(
        [
          { on: 'base', x: 0, y: 0 },
          { on: 'load', y: 0.6 },
        ],
        { type: 'displacement', steps: 30 },
      ),
    ],
  });

/** Where the true crack passes, once for each element. */
export function crackPoints(run, leastOpening = 0) {
  const [points, opening] = [run.field('crackPoint'), run.field('crackOpening')];
  return [...opening.keys()]
    .filter((element) => opening[element] > leastOpening)
    .map((element) => [...points.subarray(3 * element, 3 * element + 3)]);
}

export const lastOf = (run, name) => run.steps.at(-1).extras[run.analysis.extraColumns.indexOf(name)];

/** The steps after `step` of a solved model, from a second analysis that is given only the checkpoint. */
export function resumeFrom({ project, mesh, context }, step) {
  const [first, second] = [0, 1].map(() => buildAnalysis(project, mesh, context));
  for (const event of first.run()) if (event.type === 'step' && event.step === step) break;
  second.restore(structuredClone(first.checkpoint()));
  return [...second.run()].filter(({ type }) => type === 'step');
}

/** The largest error of a system's tangent against central differences of its forces, over the largest force. */
export function tangentError(system, u, direction, step) {
  const forceAt = (fraction) => {
    const force = new Float64Array(u.length);
    system.evaluate(
      u.map((value, i) => value + fraction * direction[i]),
      force,
    );
    return force;
  };
  const [ahead, behind] = [forceAt(step), forceAt(-step)];
  forceAt(0);
  const product = new Float64Array(u.length);
  system.matrix.multiply(direction, product);
  system.linearise(new Uint8Array(u.length));
  system.addCorrection(direction, product, 1);
  const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return largest(product.map((value, i) => value - (ahead[i] - behind[i]) / (2 * step))) / largest(product);
}
