import { largestSize } from '../../../geometry/aggregates/grading';
import type { Mesh } from '../../../mesh/mesh';
import { periodicNetwork } from '../../../mesh/meshers/network/network';
import { packPeriodically } from '../../../mesh/meshers/network/periodic-packing';
import type { ShapeName } from '../../../mesh/shapes';
import type { MethodContext } from '../../../model/context';
import { refuseInterfaces, requireShapes } from '../../../model/mesh-rules';
import { brief } from '../../../schema/errors';
import { resolveFluid } from '../../../schema/sections/fluid';
import type { Solver } from '../../method';
import { cellKinematics, solveIntactCell } from '../cell/cell-design';
import { PERIODIC_CELL_KERNEL } from '../cell/cell-kernel';
import { cellPoints, type CellPoint } from '../cell/cell-points';
import { CellPool } from '../cell/cell-pool';
import { HomogenisedBody } from '../homogenised/homogenised-body';
import { mapBricks } from '../homogenised/mapped-bricks';
import type { homogenisedParameters, HomogenisedSettings } from '../parameters';
import { analyseFlow, checkContactLengths, materialsOf, readMix } from '../setup';

/** The edge of a cell over the largest grain. */
const CELL_GRAINS = 5;
/** A cell may have this many times the volume of its point, or this many times less, without a warning. */
const VOLUME_MISMATCH = 1.5;
const SIZE_PATH = ['method', 'cellSize'];

function meshBody({ divisions, continuum }: HomogenisedSettings, context: MethodContext): Mesh {
  const mesh = divisions
    ? mapBricks(context.solid(), divisions, ['method', 'divisions'], context.warn)
    : context.meshShape();
  const accepted: ShapeName[] = continuum === 'cosserat' ? ['hex8'] : ['hex8', 'tet4'];
  requireShapes(mesh, accepted, (shape) => `these cells cannot stand in ${shape} elements`);
  refuseInterfaces(mesh);
  return mesh;
}

/** A cell that softens dissipates per volume what one crack through it does, whatever the size of its point. */
function warnOfVolumes(points: CellPoint[], cellVolume: number, { warn }: MethodContext): void {
  const ratios = points.map(({ volume }) => volume / cellVolume);
  if (ratios.every((ratio) => ratio < VOLUME_MISMATCH && ratio > 1 / VOLUME_MISMATCH)) return;
  const [least, most] = [Math.min, Math.max].map((pick) =>
    brief(
      ratios.reduce((a, b) => pick(a, b)),
      2,
    ),
  );
  warn({
    path: SIZE_PATH,
    problem: `integration points stand for ${least === most ? least : `${least} to ${most}`} times the volume of a cell, so once cracks localise the result depends on the mesh`,
    remedy: 'Trust it up to the peak only, or make each brick twice as wide as the cell',
  });
}

export const solver: Solver<typeof homogenisedParameters> = {
  kernels: [PERIODIC_CELL_KERNEL],
  discretise(project, settings, context) {
    const mesh = meshBody(settings, context);
    const mix = readMix(settings.particles, context);
    const { cellSize = CELL_GRAINS * largestSize(mix.grading), orientation } = settings;
    const cell = packPeriodically([cellSize, cellSize, cellSize], mix, mix.fraction, project.seed, SIZE_PATH);
    const placements = Float64Array.from(
      cellPoints(mesh, orientation).flatMap(({ position, axes }) => [...position, ...axes]),
    );
    return { ...mesh, periodicCell: { ...cell, placements } };
  },
  createAnalysis(project, settings, mesh, context) {
    if (!mesh.periodicCell) throw new Error('the mesh has no periodic cell');
    const network = periodicNetwork(mesh.periodicCell);
    const materials = materialsOf(project, mesh, context);
    checkContactLengths(network, materials);
    const isVoigt = settings.constraint === 'voigt';
    const kinematics = cellKinematics(mesh.periodicCell, network, settings.continuum === 'cosserat', isVoigt);
    const intact = materials.list.map((material) => solveIntactCell(kinematics, material));
    const points = cellPoints(mesh, settings.orientation);
    const materialOf = Int32Array.from(points, ({ element }) => materials.of[element]);
    const softening = points.filter((_, point) => !isVoigt && materials.list[materialOf[point]].cracking);
    warnOfVolumes(softening, network.volume, context);
    context.inform?.(
      `Each of the ${points.length} cells has ${network.particles} particles and ${network.flowNodes} pressures.`,
    );
    const cells = new CellPool(kinematics, intact, materialOf, project.accuracy, context.stopwatch);
    const body = new HomogenisedBody(mesh, points, cells, materialOf, resolveFluid(settings.fluid, project.units));
    return analyseFlow(project, settings, body, context);
  },
};
