import type * as z from 'zod';
import { ThermalStrain, type StrainCourse } from '../../../fem/cracks/thermal-strain';
import type { ElementGeometry } from '../../../fem/elements/element-geometry';
import { distanceToSegment, type Point2 } from '../../../geometry/plane';
import { erfc } from '../../../math/error-function';
import { toFlags } from '../../../math/vectors';
import { boundaryFaces } from '../../../mesh/faces';
import { resolveTarget, type Warn } from '../../../mesh/groups';
import { nodeCount, nodesOf } from '../../../mesh/mesh';
import { createBody, meshOfQuadrilaterals, withConstantJumps } from '../../../model/cut/body';
import { createTracker } from '../../../model/cut/tracking-settings';
import { EmbeddedSystem } from '../../../model/cut/system';
import { assignMaterials } from '../../../model/regions';
import { refuse } from '../../../schema/errors';
import type { Solver } from '../../method';
import { nucleation } from './nucleation';
import type { parameters, temperature } from './parameters';

/** Stanić 69, with the depth of each point below the nearest of the edges. */
function courseOf(settings: z.output<typeof temperature>, geometry: ElementGeometry, warn: Warn): StrainCourse {
  if (settings.type === 'uniform') return (_, fraction) => fraction * settings.strain;
  const { mesh } = geometry;
  const path = ['method', 'temperature', 'on'];
  const isChosen = toFlags(resolveTarget(mesh, settings.on, 'nodes', path, warn), nodeCount(mesh));
  const faces = boundaryFaces(mesh.elements);
  const edges = Array.from(faces.shapes, (_, face) => [...nodesOf(faces, face)])
    .filter((ends) => ends.every((node) => isChosen[node]))
    .map((ends) => ends.map((node): Point2 => [mesh.coordinates[3 * node], mesh.coordinates[3 * node + 1]]));
  if (edges.length === 0) refuse(path, 'this holds no whole edge of the boundary', 'Select a larger part of it');
  const depths = Array.from(geometry.pointCounts).flatMap((count, element) => {
    const at = new Float64Array(3 * count);
    geometry.locatePoints(element, at, 0);
    return Array.from({ length: count }, (_, k) =>
      edges.reduce(
        (least, [from, to]) => Math.min(least, distanceToSegment([at[3 * k], at[3 * k + 1]], from, to)),
        Infinity,
      ),
    );
  });
  return (point, fraction) => settings.strain * erfc(depths[point] / (2 * settings.depth * Math.sqrt(fraction)));
}

export const solver: Solver<typeof parameters> = {
  discretise: (_, __, context) => meshOfQuadrilaterals(context),
  createSystem(project, settings, mesh, context) {
    const { warn } = context;
    const body = createBody(project, mesh, assignMaterials(project, mesh, warn).elements, ['quad4', 'tri3'], true);
    const isDynamic = project.stages.some(({ type }) => type === 'dynamic');
    const { bulk } = body;
    const formulation = withConstantJumps(project, body, warn, settings.jump === 'linear');
    const system = new EmbeddedSystem(project, body, formulation, context, {
      heat: settings.temperature && {
        strain: new ThermalStrain(
          bulk,
          courseOf(settings.temperature, bulk.geometry, warn),
          project.space.type === 'plane-strain',
        ),
        stage: settings.temperature.stage - 1,
      },
      isWatched: isDynamic
        ? toFlags(resolveTarget(mesh, settings.watch, 'elements', ['method', 'watch'], warn), body.codes.length)
        : undefined,
    });
    system.zone.repeatsSteps = !isDynamic;
    const tracker = settings.tracking && createTracker(system.zone, body, formulation, settings.tracking);
    system.zone.starters = tracker
      ? [tracker.grow, tracker.root]
      : [nucleation(system.zone, body.materials, body.strengthFactors, settings.guided ?? !isDynamic)];
    return system;
  },
};
