import { ElementGeometry } from '../../fem/elements/element-geometry';
import { assignMaterials } from '../../model/regions';
import { thicknessOf } from '../../schema/specimen';
import { createContinuum } from '../continuum';
import type { Solver } from '../method';
import type { parameters } from './parameters';
import { withReussModuli } from './reuss';

export const solver: Solver<typeof parameters> = {
  createSystem(given, settings, mesh, context) {
    const { concreteModulus } = settings;
    const assignment = assignMaterials(given, mesh, context.warn);
    const geometry = new ElementGeometry(mesh, thicknessOf(given), settings.quadShear === 'centre');
    const mixed = concreteModulus ? withReussModuli(given, geometry, assignment, concreteModulus, context) : given;
    return createContinuum(mixed, geometry, assignment, settings.interfaceIntegration, context);
  },
};
