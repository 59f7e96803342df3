import { calibrateMaterials } from '../../drivers/static/band-calibration';
import { isElastic } from '../../materials/traits';
import { resolveTarget } from '../../mesh/groups';
import type { Mesh } from '../../mesh/mesh';
import { meshPlaneShape } from '../../mesh/meshers/shape-mesh';
import { PHASE } from '../../mesh/meshers/triangles/mesher';
import { placeOf } from '../../model/mesh-rules';
import type { ProjectCore } from '../../model/project-core';
import { assignMaterials } from '../../model/regions';
import { refuse } from '../../schema/errors';
import { staticStages } from '../../schema/sections/stages';
import type { Solver } from '../method';
import { AdaptiveAnalysis } from './analysis';
import type { parameters } from './parameters';
import { describeSpecimen, planeGeometryOf } from './specimen';
import { addPhaseGroups } from './two-scale-mesh';

function requireElasticCoarseMesh(project: ProjectCore, mesh: Mesh): void {
  const materials = Object.entries(project.materials);
  const { elements } = assignMaterials(project, mesh, () => {});
  const first = elements.findIndex((code) => !isElastic(materials[code][1]));
  if (first < 0) return;
  const problem = `the coarse mesh must be elastic, but has "${materials[elements[first]][0]}" at ${placeOf(mesh, first)}`;
  refuse(['regions'], problem, 'Give "homogeneous" an elastic material, and put what cracks on "mortar"');
}

export const solver: Solver<typeof parameters> = {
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
