/** Projects and readings for the tests of joints and of cracks within elements. */
import { expect } from 'vitest';
import { seededRandom } from '../../src-solver/math/random';
import { cutElement } from '../../src-solver/mesh/cutting/cutting';
import { boundaryFaces } from '../../src-solver/mesh/faces';
import { diameterOf, nodesOf } from '../../src-solver/mesh/mesh';
import { requireProject } from '../../src-solver/project/validate';
import { buildAnalysis, buildMesh, quietContext } from '../../src-solver/runtime/building/model';
import { chooseBackend } from '../../src-solver/runtime/installation';
import { example } from './examples';
import { relativeError } from './models';

export { example };

export const cracking = (law, changes = {}) => ({
  type: 'embedded-crack',
  youngsModulus: 30000,
  poissonRatio: 0.2,
  law,
  ...changes,
});

export function analysisOf(document) {
  const project = requireProject(document);
  const context = { ...quietContext(), backend: chooseBackend(1) };
  return buildAnalysis(project, buildMesh(project, context), context);
}

/** The steps of a run, each with what `read` finds in its fields. */
export function trace(document, read) {
  const analysis = analysisOf(document);
  const rows = [];
  analysis.begin();
  for (const event of analysis.run()) {
    if (event.type !== 'step') continue;
    const fields = analysis.fields();
    rows.push({ ...event, value: read((name) => fields.find((field) => field.name === name).values, analysis.mesh) });
  }
  return rows;
}

export const column = (run, name) => run.steps.map(({ extras }) => extras[run.analysis.extraColumns.indexOf(name)]);
export const peakOf = (run) => Math.max(...run.curve('load'));

/** Where x first passes `at`. */
export function interpolate(x, y, at) {
  const next = x.findIndex((value) => value >= at);
  return y[next - 1] + ((y[next] - y[next - 1]) * (at - x[next - 1])) / (x[next] - x[next - 1]);
}

export function expectNear(value, expected, tolerance) {
  expect(relativeError(value, expected), `${value} against ${expected}`).toBeLessThan(tolerance);
}

/** The cracks that have spent more than a share of their energy, each with its middle. */
export function openCracks({ mesh, field }, leastSpent = 0.5) {
  const [points, normals, spent] = ['crackPoint', 'crackNormal', 'crackSpent'].map(field);
  return [...spent.keys()]
    .filter((element) => spent[element] > leastSpent)
    .map((element) => {
      const [point, normal] = [points, normals].map((values) => [...values.subarray(3 * element, 3 * element + 3)]);
      const ends = cutElement(mesh, element, { point, normal }).map(({ at }) => at);
      return { element, normal, ends, x: (ends[0][0] + ends[1][0]) / 2, y: (ends[0][1] + ends[1][1]) / 2 };
    });
}

/** The angle to the x axis, in degrees, of the line that fits some cracks best. */
export function inclination(cracks) {
  const mean = (of) => cracks.reduce((sum, crack) => sum + of(crack), 0) / cracks.length;
  const [cx, cy] = [mean(({ x }) => x), mean(({ y }) => y)];
  const doubled = Math.atan2(
    mean(({ x, y }) => 2 * (x - cx) * (y - cy)),
    mean(({ x, y }) => (x - cx) ** 2 - (y - cy) ** 2),
  );
  return Math.abs((doubled * 90) / Math.PI);
}

/** Moves the inner nodes of a plane mesh at random, by up to a share of an element's size. */
export const distortion = (fraction) => (mesh) => {
  const random = seededRandom(5);
  const isOnBorder = new Set(boundaryFaces(mesh.elements).nodes);
  const sizes = new Map(
    [...mesh.elements.shapes.keys()].flatMap((cell) =>
      [...nodesOf(mesh.elements, cell)].map((node) => [node, diameterOf(mesh, cell)]),
    ),
  );
  for (const [node, size] of sizes)
    if (!isOnBorder.has(node))
      for (const axis of [0, 1]) mesh.coordinates[3 * node + axis] += fraction * size * (random() - 0.5);
};

/** Stanić's slab, cooled from below by `intensity` times the critical drop until τ = 5. */
export function thermalShock(intensity, changes = {}) {
  const slab = (scatter) =>
    cracking(
      { type: 'exponential', tensileStrength: 0.61, fractureEnergy: 1 },
      { youngsModulus: 1, poissonRatio: 0.3, scatter },
    );
  return example('embedded-quad-element', {
    ...{ 'space.thickness': 1, 'geometry.size': [40, 10], 'mesh.divisions': [80, 20] },
    'method.temperature': { type: 'shock', on: 'ymin', strain: -intensity * Math.sqrt(3 / 8), depth: Math.sqrt(5) },
    materials: { slab: slab(0), edge: slab(0.02) },
    regions: [
      { on: 'all', material: 'slab' },
      { on: { type: 'box', min: [0, 0], max: [40, 0.5] }, material: 'edge' },
    ],
    'stages.0.constraints': [
      { on: 'xmin', x: 0 },
      { on: 'xmax', x: 0 },
      { on: 'ymax', y: 0 },
    ],
    'stages.0.control': { type: 'displacement', steps: 50, stepGrowth: 20 },
    ...changes,
  });
}
