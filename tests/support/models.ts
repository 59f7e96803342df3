/** Small models, solved in the test's own process. */
import { solverFor } from '../../src-solver/methods/registry';
import { loadSystem } from '../../src-solver/model/static-model';
import { requireProject } from '../../src-solver/project/validate';
import { buildAnalysis, buildMesh, methodContext, quietContext } from '../../src-solver/runtime/building/model';
import { chooseBackend } from '../../src-solver/runtime/installation';
import { InputError } from '../../src-solver/schema/errors';

export const elastic = (youngsModulus = 30000, poissonRatio = 0.2) => ({
  type: 'elastic',
  youngsModulus,
  poissonRatio,
});

export const damage = (changes = {}) => ({
  ...elastic(),
  type: 'isotropic-damage',
  tensileStrength: 3,
  softening: { type: 'exponential', fractureEnergy: 0.1 },
  ...changes,
});

export const bond = (changes = {}) => ({
  type: 'cohesive',
  penaltyStiffness: 500000,
  tensileStrength: 3.4,
  softening: { type: 'exponential', fractureEnergy: 0.1 },
  ...changes,
});

export const point = (...at) => ({ type: 'point', at });
export const box = (min, max) => ({ type: 'box', min, max });
export const HELD_LEFT = [
  { on: 'xmin', x: 0 },
  { on: point(0, 0), y: 0 },
];
export const stage = (constraints, control = { type: 'displacement', steps: 1 }, more = {}) => ({
  type: 'static',
  constraints,
  control,
  ...more,
});

/** A 10 × 4 plate of unit thickness, pulled along x, with the given keys changed. */
export function plate(changes = {}) {
  return {
    format: 1,
    units: 'N-mm',
    space: { type: 'plane-stress', thickness: 1 },
    geometry: { type: 'rectangle', size: [10, 4] },
    mesh: { type: 'structured', element: 'quad4', divisions: [5, 2] },
    materials: { body: elastic() },
    regions: [{ on: 'all', material: 'body' }],
    stages: [stage([...HELD_LEFT, { on: 'xmax', x: 0.001 }])],
    monitors: {
      load: { type: 'reaction', on: 'xmax', direction: 'x' },
      end: { type: 'displacement', on: 'xmax', direction: 'x' },
    },
    ...changes,
  };
}

/** A project's mesh, and the warnings that making it gave. */
export function meshOf(document, folder) {
  const project = requireProject(document);
  const warnings = [];
  const mesh = buildMesh(project, { ...quietContext(folder), warn: (finding) => warnings.push(finding) });
  return { project, mesh, warnings };
}

function discretise(document, { folder, reshape, inform, backend = chooseBackend(1) } = {}) {
  const project = requireProject(document);
  const warnings = [];
  const context = { ...quietContext(folder), backend, inform, warn: (finding) => warnings.push(finding) };
  const mesh = buildMesh(project, context);
  reshape?.(mesh);
  return { project, context, mesh, warnings };
}

/** The system of a static method, with its loading and monitors. */
export function prepare(document, options = {}) {
  const { project, context, mesh, warnings } = discretise(document, options);
  const body = solverFor(project.method).createSystem(project, project.method, mesh, methodContext(project, context));
  return { project, context, warnings, ...loadSystem(project, body, context.warn) };
}

export function solve(document, options = {}) {
  const model = discretise(document, options);
  const analysis = buildAnalysis(model.project, model.mesh, model.context);
  analysis.begin();
  const [steps, notes] = [[], []];
  const events = analysis.run();
  let next = events.next();
  for (; !next.done; next = events.next()) {
    if (next.value.type === 'step') steps.push(next.value);
    if (next.value.type === 'note') notes.push(next.value.text);
  }
  const curve = (name) => steps.map(({ monitors }) => monitors[Object.keys(model.project.monitors).indexOf(name)]);
  const field = (name) => analysis.fields().find((one) => one.name === name).values;
  return {
    ...model,
    ...next.value,
    analysis,
    steps,
    notes,
    curve,
    field,
    energies: steps.at(-1).energies,
    counts: analysis.counts,
  };
}

/** The message with which some input is refused. */
export function refusalOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('The input was accepted.');
}

export const relativeError = (value, expected) => Math.abs(value / expected - 1);
