import { buildShape, isPlaneGeometry, type PlaneGeometry } from '../../geometry/specimens/specimens';
import { Elasticity } from '../../materials/elasticity';
import { isIsotropicSolid } from '../../materials/traits';
import type { Mesh } from '../../mesh/mesh';
import { SHAPE, SHAPES } from '../../mesh/shapes';
import type { MethodContext } from '../../model/context';
import type { ProjectCore } from '../../model/project-core';
import { brief, refuse } from '../../schema/errors';
import type { Selection } from '../../schema/sections/selection';
import { CoarseMesh } from './coarse-mesh';
import { GrainLayout } from './grain-layout';
import { lengthsOf, type Lengths, type Settings } from './parameters';

/** All that stays the same from one adaptation to the next. */
export interface Specimen extends Lengths {
  project: ProjectCore;
  settings: Settings;
  coarse: CoarseMesh;
  layout: GrainLayout;
  /** By the position of the material; none for a bond. */
  elasticities: (Elasticity | undefined)[];
  /** The shape of the elements in patches. */
  fineShape: number;
  /** The groups that are defined by geometry, and so are selected anew in each mesh. */
  places: Record<string, Selection[]>;
}

/** The narrowest border zone that the thesis used, in largest grains. */
const NARROWEST_BORDER = 3;

export function planeGeometryOf({ geometry }: ProjectCore): PlaneGeometry {
  return isPlaneGeometry(geometry)
    ? geometry
    : refuse(['geometry', 'type'], `patches cannot be put into a ${geometry.type}`, 'Use a plane shape or a drawing');
}

export function describeSpecimen(
  project: ProjectCore,
  settings: Settings,
  mesh: Mesh,
  context: MethodContext,
): Specimen {
  const aggregates = project.aggregates ?? refuse(['aggregates'], 'is missing', 'Add the mix');
  const lengths = lengthsOf(settings, aggregates);
  const { borderWidth, elasticWidth, largestGrain } = lengths;
  if (elasticWidth >= borderWidth) {
    const problem = `it covers the border zone of ${brief(borderWidth)}, so no crack could make a patch grow`;
    refuse(['method', 'elasticWidth'], problem, 'Make it narrower, or widen borderWidth');
  }
  if (borderWidth < NARROWEST_BORDER * largestGrain) {
    const remedy = `Use ${brief(NARROWEST_BORDER * largestGrain)} or more`;
    context.warn({
      path: ['method', 'borderWidth'],
      problem: 'cracks will come near enough to the coarse mesh to feel it',
      remedy,
    });
  }
  const shape = buildShape(planeGeometryOf(project));
  const amongGrains = project.mesh?.type === 'triangles' ? project.mesh.aggregateSize : undefined;
  const size = settings.elementSize ?? amongGrains ?? aggregates.minSize / 3;
  const isQuadratic = SHAPES[mesh.elements.shapes[0]].between.length > 0;
  return {
    ...lengths,
    project,
    settings,
    coarse: new CoarseMesh(mesh, aggregates.zone),
    layout: new GrainLayout(project, shape, context.grains()?.sections ?? [], size),
    elasticities: Object.values(project.materials).map((material) =>
      isIsotropicSolid(material)
        ? new Elasticity(material.youngsModulus, material.poissonRatio, project.space.type)
        : undefined,
    ),
    fineShape: SHAPE[settings.element ?? (isQuadratic ? 'tri6' : 'tri3')],
    places: shape.groups,
  };
}
