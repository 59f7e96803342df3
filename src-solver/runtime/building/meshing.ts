/** From a project's shape and mix to grains and a mesh. */
import { meshWithTetrahedra } from '../../formats/gmsh/tetrahedra';
import { placeAggregates, type Mesostructure } from '../../geometry/aggregates/mesostructure';
import { isPlaneGeometry } from '../../geometry/specimens/specimens';
import type { Mesh } from '../../mesh/mesh';
import { meshBox, meshPlaneShape, type MeshingContext } from '../../mesh/meshers/shape-mesh';
import { meshWithVoxels } from '../../mesh/meshers/solids/voxel-solid';
import type { Project } from '../../project/schema';
import { InputError, refuse } from '../../schema/errors';
import { missingMesh } from '../../schema/rules/shape';
import { meshFromFile, stepOf } from './imported-geometry';
import { resolveImports } from './imports';
import { inStandardFrame, moveGrainsBack } from './standard-frame';
import type { BuildContext } from './context';

export function buildAggregates(given: Project, context: BuildContext): Mesostructure | undefined {
  const { listedGrains } = resolveImports(given, context);
  if (listedGrains || !given.aggregates) return listedGrains;
  return inStandardFrame(given, context, undefined, placeGrains, moveGrainsBack);
}

function placeGrains(given: Project, context: BuildContext): Mesostructure | undefined {
  const { project, listedGrains, solid } = resolveImports(given, context);
  const { aggregates } = project;
  if (listedGrains || !aggregates) return listedGrains;
  const report = (fraction: number): void => context.report('Placing aggregates', fraction);
  report(0);
  const mesostructure = context.stopwatch.time('aggregates', () =>
    placeAggregates(project, aggregates, report, solid()),
  );
  const { placedFraction, targetFraction } = mesostructure;
  if (placedFraction < 0.9 * targetFraction) {
    const problem = `the grains fill ${(100 * placedFraction).toFixed(1)}% and not ${(100 * targetFraction).toFixed(1)}%: there are too few for the grading`;
    context.warn({ path: ['aggregates'], problem, remedy: 'Use a larger zone or a smaller smallest grain' });
  }
  return mesostructure;
}

export function meshShape(given: Project, mesostructure: Mesostructure | undefined, context: BuildContext): Mesh {
  const { project, solid } = resolveImports(given, context);
  const { geometry, mesh: settings } = project;
  const imported = meshFromFile(project, context);
  if (imported) return imported;
  if (!settings) throw new InputError(missingMesh(project));
  if (geometry.type === 'box' && settings.type === 'structured') return meshBox(project, geometry.size, settings);
  const meshing: MeshingContext = {
    mesostructure,
    warn: context.warn,
    report: (fraction) => context.report('Meshing', fraction),
  };
  const misfit = (): never => refuse(['mesh'], 'these settings do not fit the shape', 'Choose another type of mesh');
  switch (settings.type) {
    case 'voxels':
      return meshWithVoxels(project, solid() ?? misfit(), settings, meshing);
    case 'tetrahedra':
      return meshWithTetrahedra(project, solid() ?? misfit(), settings, meshing, stepOf(project, context));
    default:
      return isPlaneGeometry(geometry) ? meshPlaneShape(project, geometry, settings, meshing) : misfit();
  }
}
