import { packPeriodically, unwrap } from '../../../mesh/meshers/network/periodic-packing';
import { usedMaterials } from '../../../model/material-rules';
import type { Solver } from '../../method';
import { CellAnalysis } from '../cell/cell-analysis';
import { examineMesh, examineParticles } from '../cell/cell-findings';
import type { SaturatedMaterial } from '../material/parameters';
import type { cellParameters } from '../parameters';
import { readMix } from '../setup';

export const solver: Solver<typeof cellParameters> = {
  discretise({ geometry, seed }, { particles }, context) {
    if (!particles || geometry.type !== 'box') return context.meshShape(context.grains());
    const mix = readMix(particles, context);
    const cell = packPeriodically(geometry.size, mix, mix.fraction, seed, ['geometry', 'size']);
    const { mesh, radii } = unwrap(cell);
    return { ...mesh, dual: { type: 'particles', radii }, periodicCell: cell };
  },
  createAnalysis(project, settings, mesh, context) {
    const findings = mesh.periodicCell
      ? examineParticles(mesh, mesh.periodicCell, usedMaterials(project)[0][1] as SaturatedMaterial)
      : examineMesh(project, settings, mesh, context);
    return new CellAnalysis(project, mesh, findings);
  },
};
