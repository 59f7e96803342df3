/** What the methods that double the nodes of triangles and tetrahedra share. */
import * as z from 'zod';
import { SimplexBody } from '../../fem/cracks/simplex-body';
import type { Warn } from '../../mesh/groups';
import type { Mesh } from '../../mesh/mesh';
import { intoSimplices } from '../../mesh/meshers/simplices';
import { SHAPE, SHAPES } from '../../mesh/shapes';
import { refuse, type KeyPath } from '../../schema/errors';
import { finding, NO_Z, type Findings } from '../../schema/findings';
import { real } from '../../schema/parameters';
import { thicknessOf } from '../../schema/specimen';
import type { MethodContext } from '../context';
import type { ProjectCore } from '../project-core';
import { assignMaterials } from '../regions';
import { bodyMaterials } from './materials';

export const normalParameter = (description: string, initial: number[]): z.ZodArray<z.ZodNumber> =>
  z
    .array(z.number().meta({ quantity: 'ratio' }))
    .min(2)
    .max(3)
    .meta({ title: 'Normal', description, initial });

export const penaltyParameter = real({
  title: 'Penalty',
  description: 'The stiffness of a crack that is shut, in units of E over the element size.',
  quantity: 'ratio',
  atLeast: 0.01,
  atMost: 1e5,
});

export function* checkPlane(plane: { point: number[]; normal: number[] }, dimension: number, path: KeyPath): Findings {
  if (plane.normal.every((component) => component === 0))
    yield finding([...path, 'normal'], 'has no length', 'Give a direction');
  for (const key of ['point', 'normal'] as const)
    if (dimension === 2 && plane[key][2]) yield finding([...path, key], ...NO_Z);
}

export function meshOfSimplices(context: MethodContext): Mesh {
  return intoSimplices(context.meshShape(context.grains()));
}

export function createSimplexBody(project: ProjectCore, mesh: Mesh, warn: Warn): SimplexBody {
  const other = mesh.elements.shapes.find((shape) => shape !== (mesh.dimension === 2 ? SHAPE.tri3 : SHAPE.tet4));
  if (other !== undefined) {
    const remedy = mesh.dimension === 2 ? 'Use tri3 or quad4' : 'Use tet4, or a regular grid of hex8';
    refuse(['mesh'], `this method cannot solve these ${SHAPES[other].name} elements`, remedy);
  }
  const { materials, strengthFactors } = bodyMaterials(project, assignMaterials(project, mesh, warn).elements);
  return new SimplexBody(mesh, thicknessOf(project), materials, strengthFactors);
}
