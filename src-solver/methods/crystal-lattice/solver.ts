import { buildSolid, type Solid } from '../../geometry/specimens/solids';
import type { ProjectCore } from '../../model/project-core';
import { assignMaterials } from '../../model/regions';
import { refuse } from '../../schema/errors';
import type { Solver } from '../method';
import { BondedParticles } from './bonds';
import { dynamicAnalysisOf } from './dynamics';
import { crystalOf } from './material/law';
import { packParticles } from './packing';
import type { CrystalSettings, parameters } from './parameters';
import { staticAnalysisOf } from './statics';
import { UnitCell } from './unit-cell';

function layOut(project: ProjectCore, { cellsAcross, packing }: CrystalSettings): { solid: Solid; cell: UnitCell } {
  const solid =
    buildSolid(project) ??
    refuse(
      ['geometry', 'type'],
      'particles cannot fill this',
      'Use a box, a cylinder or a plane shape with a thickness',
    );
  const name = project.regions[0].material;
  const material = project.materials[name];
  if (material.type !== 'elastic' && material.type !== 'cubic-crystal')
    return refuse(['materials', name], 'is not elastic', 'Make it elastic, or a cubic crystal');
  const crystal = crystalOf(material, project.units);
  const { min, max } = solid.bounds;
  const edge = Math.min(...min.map((low, axis) => max[axis] - low)) / cellsAcross;
  return { solid, cell: new UnitCell(crystal, packing ?? crystal.packing ?? 'bcc', edge) };
}

export const solver: Solver<typeof parameters> = {
  discretise(project, settings, { warn }) {
    const { solid, cell } = layOut(project, settings);
    return packParticles(solid, project.geometry.type === 'box', cell, settings.surfaceLayers, warn);
  },
  createAnalysis(project, settings, mesh, context) {
    const { solid, cell } = layOut(project, settings);
    assignMaterials(project, mesh, context.warn);
    const sections = solid.bounds.min.map((low, axis) => solid.volume / (solid.bounds.max[axis] - low));
    const body = { project, mesh, sections, particles: new BondedParticles(mesh.coordinates, cell) };
    if (project.stages[0].type === 'static') return staticAnalysisOf(body, context);
    const density =
      cell.crystal.density ??
      refuse(
        ['materials', project.regions[0].material, 'density'],
        'is missing, and a dynamic stage needs it',
        'Give it',
      );
    return dynamicAnalysisOf(body, density, context);
  },
};
