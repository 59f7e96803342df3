import * as z from 'zod';
import { ThermalStrain, type StrainCourse } from '../../fem/cracks/thermal-strain';
import type { ElementGeometry } from '../../fem/elements/element-geometry';
import { distanceToSegment, type Point2 } from '../../geometry/plane';
import { erfc } from '../../math/error-function';
import { toFlags } from '../../math/vectors';
import { boundaryFaces } from '../../mesh/faces';
import { resolveTarget, type Warn } from '../../mesh/groups';
import { nodeCount, nodesOf } from '../../mesh/mesh';
import { checkScope, createBody, meshOfQuadrilaterals, withConstantJumps } from '../../model/cut/body';
import { EmbeddedSystem } from '../../model/cut/system';
import { assignMaterials } from '../../model/regions';
import { refuse } from '../../schema/errors';
import { finding } from '../../schema/findings';
import { flag, integer, real, size, variant } from '../../schema/parameters';
import { target } from '../../schema/sections/selection';
import type { Method } from '../method';
import { nucleation } from './nucleation';

const heating = {
  strain: real({
    title: 'Thermal strain',
    description: 'The coefficient of expansion times the change of temperature; negative for cooling or drying.',
    symbol: 'α ΔT',
    quantity: 'ratio',
    initial: -0.0005,
  }),
  stage: integer({
    title: 'Stage',
    description: 'The stage during which it comes, counted from 1.',
    atLeast: 1,
  }).default(1),
};

const temperature = z
  .discriminatedUnion('type', [
    variant('uniform', { title: 'Uniform', description: 'The whole body changes steadily.' }, heating),
    variant(
      'shock',
      {
        title: 'Shock',
        description: 'A surface changes at once, and the change diffuses inwards as into a half-space.',
      },
      {
        ...heating,
        on: target('On', 'The edges that are cooled or heated.'),
        depth: size('Depth of diffusion', 'The root of diffusivity times the stage’s duration.', 10),
      },
    ),
  ])
  .meta({ title: 'Temperature', description: 'A strain that takes no stress.' });

const parameters = variant(
  'embedded-quad',
  {
    title: 'Embedded cracks without tracking',
    description:
      'Each quadrilateral may crack by itself, so cracks branch and multiply freely. For plane models, static or dynamic.',
  },
  {
    temperature: temperature.optional(),
    guided: flag(
      'Guided',
      'An element in the way of an open crack does not crack across that way, which would lock it. By default in static stages.',
    ).optional(),
    watch: target(
      'Watched elements',
      'Where the power of cracking is summed in a dynamic stage; best around one crack.',
    ).default('all'),
  },
);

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

export const embeddedQuad: Method<typeof parameters> = {
  parameters,
  *check(project, settings) {
    yield* checkScope(project, { solids: false, plasticity: false });
    if (!settings.temperature) return;
    const [stage, path] = [project.stages.at(settings.temperature.stage - 1), ['method', 'temperature', 'stage']];
    if (!stage) yield finding(path, `there are only ${project.stages.length} stages`, 'Name one of them');
    else if (stage.type === 'static' && stage.control.type !== 'displacement' && stage.control.type !== 'load')
      yield finding(
        path,
        `heat cannot follow ${stage.control.type} control`,
        'Give that stage displacement or load control',
      );
  },
  discretise: (_, __, context) => meshOfQuadrilaterals(context),
  createSystem(project, settings, mesh, context) {
    const { warn } = context;
    const body = createBody(project, mesh, assignMaterials(project, mesh, warn).elements, ['quad4', 'tri3'], true);
    const isDynamic = project.stages.some(({ type }) => type === 'dynamic');
    const { bulk } = body;
    const system = new EmbeddedSystem(project, body, withConstantJumps(project, body, warn), context, {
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
    system.zone.starters = [
      nucleation(system.zone, body.materials, body.strengthFactors, settings.guided ?? !isDynamic),
    ];
    return system;
  },
};
