import { calibrateMaterials } from '../../drivers/static/band-calibration';
import { isCracking } from '../../materials/damage-materials';
import { resolveTarget } from '../../mesh/groups';
import { positionOf, type Mesh } from '../../mesh/mesh';
import { meshPlaneShape } from '../../mesh/meshers/shape-mesh';
import { PHASE } from '../../mesh/meshers/triangles/mesher';
import { usedMaterials } from '../../model/material-rules';
import type { ProjectCore } from '../../model/project-core';
import { assignMaterials } from '../../model/regions';
import { briefPoint, refuse } from '../../schema/errors';
import { finding } from '../../schema/findings';
import { staticStages } from '../../schema/sections/stages';
import { dimensionOf } from '../../schema/specimen';
import type { Method } from '../method';
import { AdaptiveAnalysis } from './analysis';
import { EXTRA_COLUMNS } from './output';
import { parameters } from './parameters';
import { describeSpecimen, planeGeometryOf } from './specimen';
import { addPhaseGroups } from './two-scale-mesh';

function requireElasticCoarseMesh(project: ProjectCore, mesh: Mesh): void {
  const materials = Object.entries(project.materials);
  const { elements } = assignMaterials(project, mesh, () => {});
  const first = elements.findIndex((code) => materials[code][1].type !== 'elastic');
  if (first < 0) return;
  const place = briefPoint(positionOf(mesh, mesh.elements.nodes[mesh.elements.start[first]]));
  const problem = `the coarse mesh must be elastic, but has "${materials[elements[first]][0]}" at ${place}`;
  refuse(['regions'], problem, 'Give "homogeneous" an elastic material, and put what cracks on "mortar"');
}

export const adaptiveMultiscale: Method<typeof parameters> = {
  parameters,
  meshesGrainsItself: true,

  *check(project, { coupling, resolved, triggerStress }) {
    if (dimensionOf(project) === 3)
      yield finding(['space', 'type'], 'this method is for plane models', 'Use finite-elements for a solid');
    else if (!project.aggregates && !project.aggregateList)
      yield finding(
        ['aggregates'],
        'is missing, and the patches are made of the grains',
        'Add the mix, or use finite-elements',
      );
    for (const [index, { material }] of project.regions.entries()) {
      const law = project.materials[material];
      if (law.type === 'elastic' || law.type === 'cohesive' || isCracking(law)) continue;
      const remedy = 'Use an elastic material, a smeared crack or a cohesive interface';
      yield finding(['regions', index, 'material'], `patches cannot hold the law ${law.type}`, remedy);
    }
    for (const [name, { type }] of usedMaterials(project)) {
      if (type === 'joint' || type === 'drucker-prager')
        yield finding(
          ['materials', name, 'type'],
          `a ${type} material would lose its history when a patch grows`,
          'Use finite-elements',
        );
    }
    if (project.aggregates?.pores)
      yield finding(['aggregates', 'pores'], 'patches cannot hold pores', 'Remove them, or use finite-elements');
    if (coupling.type === 'arlequin' && resolved.length === 0)
      yield finding(
        ['method', 'resolved'],
        'is empty, and Arlequin patches do not appear by themselves',
        'Name the place to resolve',
      );
    if (coupling.type === 'arlequin' && triggerStress !== undefined)
      yield finding(
        ['method', 'triggerStress'],
        'Arlequin patches do not appear by themselves',
        'Remove it, or use another coupling',
      );
    for (const name of EXTRA_COLUMNS.filter((column) => column in project.monitors))
      yield finding(['monitors', name], 'the history has a column of this name', 'Rename the monitor');
  },

  discretise(project, _, { warn, report }) {
    const settings = project.mesh;
    if (settings?.type !== 'triangles' && settings?.type !== 'structured')
      return refuse(
        ['mesh'],
        'the coarse mesh is missing',
        'Add triangles or a structured mesh, of about three largest grains',
      );
    const context = { warn, report: (fraction: number) => report('Meshing', fraction) };
    const mesh = meshPlaneShape({ ...project, aggregates: undefined }, planeGeometryOf(project), settings, context);
    addPhaseGroups(mesh, new Uint8Array(mesh.elements.shapes.length).fill(PHASE.homogeneous));
    return mesh;
  },

  createAnalysis(project, settings, mesh, context) {
    staticStages(project.stages);
    requireElasticCoarseMesh(project, mesh);
    const chosen = settings.resolved.flatMap(({ on }, index) => [
      ...resolveTarget(mesh, on, 'elements', ['method', 'resolved', index, 'on'], context.warn),
    ]);
    const resolved = [...new Set(chosen)].sort((a, b) => a - b);
    const specimen = describeSpecimen(calibrateMaterials(project, context), settings, mesh, context);
    return new AdaptiveAnalysis(specimen, resolved, context);
  },
};
