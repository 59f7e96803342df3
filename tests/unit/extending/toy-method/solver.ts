import { ElementGeometry } from '../../../../src-solver/fem/elements/element-geometry';
import { createContinuum } from '../../../../src-solver/methods/continuum';
import { assignMaterials } from '../../../../src-solver/model/regions';
import { thicknessOf } from '../../../../src-solver/schema/specimen';

export const solver = {
  createSystem(project, { grooveDepth }, mesh, context) {
    const geometry = new ElementGeometry(mesh, thicknessOf(project) - grooveDepth, false);
    return createContinuum(project, geometry, assignMaterials(project, mesh, context.warn), 'gauss', context);
  },
};
