import { inclusionsOf, type Inclusion } from '../../geometry/aggregates/inclusions';
import { SHAPE } from '../../mesh/shapes';
import type { MethodContext } from '../../model/context';
import type { ProjectCore } from '../../model/project-core';
import { assignMaterials } from '../../model/regions';
import { briefPoint, refuse } from '../../schema/errors';
import type { Solver } from '../method';
import type { Moduli } from './cell-design';
import { CELL_KERNEL } from './element';
import { centreOf } from './generators';
import { divideInterior } from './interior';
import { analyseCells } from './model';
import type { CellSettings, parameters } from './parameters';
import { buildSkeleton, closeNeighbours, type Skeleton } from './skeleton';

/** Each takes some megabytes and about a second. */
const MOST_CELLS = 1000;

function tessellateBox(
  { geometry }: ProjectCore,
  settings: CellSettings,
  context: MethodContext,
): { inclusions: Inclusion[]; skeleton: Skeleton } {
  const inclusions = inclusionsOf(context.grains());
  if (inclusions.length === 0 || inclusions.length > MOST_CELLS) {
    const problem = `there are ${inclusions.length} grains and pores, and this method takes 1 to ${MOST_CELLS}`;
    refuse(['aggregates'], problem, 'Change the smallest grain, or use finite-elements');
  }
  if (inclusions.some(({ polyhedron }) => polyhedron))
    refuse(['aggregates'], 'this method takes no angular grains', 'Use ellipsoids or spheres');
  if (geometry.type !== 'box') return refuse(['geometry', 'type'], 'is not a box', 'Use a box');
  const grains = inclusions.map(({ values }) => values);
  return { inclusions, skeleton: buildSkeleton(geometry.size, grains, settings) };
}

export const solver: Solver<typeof parameters> = {
  kernels: [CELL_KERNEL],
  retracesMesh: true,
  discretise(project, settings, context) {
    const { skeleton, inclusions } = tessellateBox(project, settings, context);
    return divideInterior(skeleton, inclusions).mesh;
  },
  createAnalysis(project, settings, mesh, context) {
    const { skeleton, inclusions } = tessellateBox(project, settings, context);
    const materials = Object.values(project.materials) as Moduli[];
    const { cellOfElement } = divideInterior(skeleton, inclusions);
    const phases = inclusions.map((): { matrix?: Moduli; inclusion?: Moduli } => ({}));
    assignMaterials(project, mesh, context.warn).elements.forEach((code, element) => {
      const cell = cellOfElement[element];
      const phase = mesh.elements.shapes[element] === SHAPE.tet4 ? 'inclusion' : 'matrix';
      if ((phases[cell][phase] ??= materials[code]) === materials[code]) return;
      const problem = `the ${phase} of the cell at ${briefPoint(centreOf(inclusions[cell].values))} has two materials`;
      refuse(['regions'], problem, 'Put regions on mortar and aggregates, or around whole grains');
    });
    const { degree, interfaceDegree, enrichment } = settings;
    const grains = inclusions.map(({ values }) => values);
    const contents = grains.map((grain, cell) => {
      const { matrix, inclusion } = phases[cell];
      const neighbours = closeNeighbours(skeleton.triangles, grains, cell).map((other) => grains[other]);
      return { grain, neighbours, matrix: matrix as Moduli, inclusion, degree, interfaceDegree, enrichment };
    });
    const isQuadratic = settings.faces === 'quadratic';
    return analyseCells({ project, inclusions, skeleton, isQuadratic, contents }, settings, context);
  },
};
