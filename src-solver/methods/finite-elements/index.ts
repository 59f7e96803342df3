import { ElementGeometry } from '../../fem/element-geometry';
import { thicknessOf } from '../../project/core';
import { choice, variant } from '../../project/parameters';
import type { Method } from '../method';
import { calibrateMaterials } from './calibration';
import { checkElementSizes } from './checks';
import { assignMaterials } from './regions';
import { FiniteElementSystem } from './system';

const parameters = variant(
  'finite-elements',
  {
    title: 'Finite elements',
    description: 'Continuum damage and cohesive interfaces, homogeneous or with resolved grains.',
  },
  {
    quadShear: choice(
      ['centre', 'full'],
      'Shear of quad4',
      'Taking the shear of a 4-node quadrilateral at its centre keeps it from locking in bending and in a crack.',
    ).default('centre'),
    interfaceIntegration: choice(
      ['newton-cotes', 'gauss'],
      'Integration of interfaces',
      'Newton–Cotes samples at the nodes, which keeps the tractions of a stiff interface from oscillating.',
    ).default('newton-cotes'),
  },
);

export const finiteElements: Method<typeof parameters> = {
  parameters,
  createSystem(given, settings, mesh, context) {
    const { warn, backend } = context;
    const project = calibrateMaterials(given, context);
    const assignment = assignMaterials(project, mesh, warn);
    const geometry = new ElementGeometry(mesh, thicknessOf(project), settings.quadShear === 'centre');
    checkElementSizes(project, mesh, assignment, warn);
    return new FiniteElementSystem(project, geometry, assignment, backend, settings.interfaceIntegration);
  },
};
