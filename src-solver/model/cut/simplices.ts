/** What the methods that double the nodes of triangles and tetrahedra share. */
import { SimplexBody } from '../../fem/cracks/simplex-body';
import type { Warn } from '../../mesh/groups';
import type { Mesh } from '../../mesh/mesh';
import { intoSimplices } from '../../mesh/meshers/simplices';
import { SHAPE, SHAPES } from '../../mesh/shapes';
import { refuse } from '../../schema/errors';
import { thicknessOf } from '../../schema/specimen';
import type { MethodContext } from '../context';
import type { ProjectCore } from '../project-core';
import { assignMaterials } from '../regions';
import { bodyMaterials } from './materials';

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
