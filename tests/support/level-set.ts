import { createBody } from '../../src-solver/methods/level-set/solver';
import { requireProject } from '../../src-solver/project/validate';
import { buildAnalysis, buildMesh, methodContext, quietContext } from '../../src-solver/runtime/building/model';
import { chooseBackend } from '../../src-solver/runtime/installation';
import { plate, point, stage } from './models';

/** The resin of Mororó et al., with a constant resistance of 15.6 MPa if lc = 3 mm. */
export const PEAK = Math.sqrt(2 * 7000 * 15.6);
export const resin = (changes = {}) => ({
  type: 'level-set-damage',
  youngsModulus: 7000,
  poissonRatio: 0,
  tensileStrength: PEAK,
  fractureEnergy: 40,
  softening: 'brittle',
  growthResistance: 15.6,
  ...changes,
});

export const pull = (distance, steps, more = {}) =>
  stage(
    [
      { on: 'xmin', x: 0 },
      { on: point(0, 0), y: 0 },
      { on: 'xmax', x: distance, ...(more.stopWhen && { y: 0 }) },
    ],
    { type: 'displacement', steps },
    more,
  );

/** A strip of unit section, 8 long, with a thin band across its middle. */
export function strip({ size = 0.15, height = 1, method = {}, material = resin(), ...changes } = {}) {
  return plate({
    space: { type: 'plane-stress', thickness: 1 / height },
    geometry: { type: 'rectangle', size: [8, height] },
    mesh: { type: 'triangles', size },
    method: {
      type: 'thick-level-set',
      bandWidth: 3,
      nucleation: { spacing: 8 },
      seeds: [{ at: [4, 0], to: [4, height], radius: 0.8 * size }],
      ...method,
    },
    materials: { body: material },
    stages: [pull(4, 16, { stopWhen: { belowPeak: 0.001 } })],
    ...changes,
  });
}

export const LIPS = { crack: { type: 'lips' } };
/** Of the elements of `square`. */
export const SIZE = 0.25;

/** A square of side 10 with lc = 2. */
export const square = (seeds, method = {}, changes = {}) =>
  plate({
    geometry: { type: 'rectangle', size: [10, 10] },
    mesh: { type: 'triangles', size: SIZE },
    method: { type: 'thick-level-set', bandWidth: 2, seeds, ...method },
    materials: { body: resin() },
    ...changes,
  });

function prepared(document) {
  const project = requireProject(document);
  const context = { ...quietContext(), backend: chooseBackend(1) };
  return { project, context, mesh: buildMesh(project, context) };
}

export function bodyOf(document) {
  const { project, context, mesh } = prepared(document);
  return { project, context, ...createBody(project, project.method, mesh, methodContext(project, context)) };
}

export function analysisOf(document) {
  const { project, context, mesh } = prepared(document);
  return buildAnalysis(project, mesh, context);
}

/** What `read` makes of each step. It stops after the step for which `isEnough` holds. */
export function follow(analysis, read = (step) => step, isEnough = () => false) {
  const rows = [];
  for (const event of analysis.run()) {
    if (event.type !== 'step') continue;
    rows.push(read(event, analysis));
    if (isEnough(event)) break;
  }
  return rows;
}
