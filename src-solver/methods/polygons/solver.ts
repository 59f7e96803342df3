import { calibrateMaterials } from '../../drivers/static/band-calibration';
import { StaticAnalysis } from '../../drivers/static/static-analysis';
import { range, toFlags } from '../../math/vectors';
import { resolveTarget, select, withGroups, type Warn } from '../../mesh/groups';
import type { Mesh } from '../../mesh/mesh';
import { polygonShape, SHAPE, SHAPES } from '../../mesh/shapes';
import { checkElementSizes } from '../../model/continuum/checks';
import { warnOfCompression } from '../../model/continuum/compression';
import { placeOf, refuseInterfaces } from '../../model/mesh-rules';
import type { ProjectCore } from '../../model/project-core';
import { assignMaterials } from '../../model/regions';
import { loadSystem } from '../../model/static-model';
import { refuse } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import { thicknessOf } from '../../schema/specimen';
import { usedSelections } from '../../schema/targets';
import type { Solver } from '../method';
import { AdaptivePolygons } from './analysis';
import { dualPolygons } from './mesh/dual';
import { splitPolygons } from './mesh/polytree';
import type { parameters, PolygonSettings } from './parameters';
import { PolygonGeometry } from './polygon-geometry';
import { PolygonZones } from './zones';
import type { PolygonModel } from './transfer';

const ignore: Warn = () => {};

/** The nodes that are named singly, or along a line inside the body. */
function anchorsOf(mesh: Mesh, project: ProjectCore): number[] {
  const places = usedSelections(project).filter(({ type }) => type === 'point' || type === 'segment');
  const groups = [...mesh.groups.values(), ...places.map((place) => select(mesh, place, ['geometry'], ignore))];
  return groups.flatMap(({ nodes, elements }) => (elements.length === 0 ? [...nodes] : []));
}

function polygonsOf(given: Mesh, project: ProjectCore, cells: PolygonSettings['cells']): Mesh {
  const { shapes } = given.elements;
  refuseInterfaces(given);
  const other = shapes.findIndex((shape) => shape !== polygonShape(SHAPES[shape].corners));
  if (other >= 0) {
    const problem = `the ${SHAPES[shapes[other]].name} at ${placeOf(given, other)} is no polygon`;
    refuse(['mesh'], problem, 'Use tri3 or quad4');
  }
  if (cells === 'as-meshed' || shapes.some((shape) => shape !== SHAPE.tri3)) return given;
  const materials = assignMaterials(project, withGroups(given, project.groups), ignore).elements;
  return dualPolygons(given, materials, anchorsOf(given, project));
}

function refineAhead(coarse: Mesh, project: ProjectCore, { refinements }: PolygonSettings, warn: Warn): Mesh {
  let mesh = coarse;
  let depths = range(mesh.elements.shapes.length).fill(0);
  for (let level = 0; refinements.some(({ levels }) => levels > level); level++) {
    const named = withGroups(mesh, project.groups);
    const chosen = refinements.flatMap(({ on, levels }, index) =>
      levels > level ? [...resolveTarget(named, on, 'elements', ['method', 'refinements', index, 'on'], warn)] : [],
    );
    enforceLimit(
      'elements',
      depths.length + 6 * chosen.length,
      { path: ['method', 'refinements'] },
      'Use fewer levels',
    );
    const { mesh: finer, sources } = splitPolygons(
      mesh,
      chosen.filter((element) => depths[element] <= level),
    );
    const repeated = sources.filter((source, at) => source === sources[at - 1]);
    const isSplit = toFlags(repeated, depths.length);
    mesh = finer;
    depths = sources.map((source) => depths[source] + isSplit[source]);
  }
  return mesh;
}

export const solver: Solver<typeof parameters> = {
  discretise(project, settings, context) {
    const coarse = polygonsOf(context.meshShape(context.grains()), project, settings.cells);
    return refineAhead(coarse, project, settings, context.warn);
  },
  createAnalysis(given, { stabilisation, adaptivity }, first, context) {
    const { backend, stopwatch } = context;
    const project = calibrateMaterials(given, context);
    const build = (mesh: Mesh, warn: Warn): PolygonModel => {
      const assignment = assignMaterials(project, mesh, warn);
      if (!adaptivity) checkElementSizes(project, mesh, assignment, warn);
      const geometry = new PolygonGeometry(mesh, thicknessOf(project), stabilisation);
      const body = new PolygonZones(project, geometry, assignment, backend);
      const loaded = loadSystem(project, body.system, warn);
      return { body, loaded, analysis: new StaticAnalysis(project, loaded, backend, stopwatch) };
    };
    warnOfCompression(project, first, context.warn);
    const model = build(first, context.warn);
    if (!adaptivity) return model.analysis;
    return new AdaptivePolygons(project, adaptivity, model, (mesh) =>
      stopwatch.time('setup', () => build(mesh, ignore)),
    );
  },
};
