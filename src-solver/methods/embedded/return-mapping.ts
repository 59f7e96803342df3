import { createPlasticZone } from '../../model/continuum/plastic-parts';
import { checkScope, createBody, meshOfQuadrilaterals, withConstantJumps } from '../../model/cut/body';
import { EmbeddedSystem } from '../../model/cut/system';
import { createTracker, trackingParameters } from '../../model/cut/tracking-settings';
import { assignMaterials } from '../../model/regions';
import { variant } from '../../schema/parameters';
import type { Method } from '../method';

const parameters = variant(
  'embedded-return-mapping',
  {
    title: 'Embedded cracks and slip bands',
    description: 'A tracked crack or band whose jump is found like a plastic strain. For plane models and solids.',
  },
  trackingParameters,
);

export const embeddedReturnMapping: Method<typeof parameters> = {
  parameters,
  check: (project) => checkScope(project, { solids: true, plasticity: true }),
  discretise: (_, __, context) => meshOfQuadrilaterals(context),
  createSystem(project, settings, mesh, context) {
    const { warn } = context;
    const codes = assignMaterials(project, mesh, warn).elements;
    const body = createBody(project, mesh, codes, mesh.dimension === 2 ? ['quad4', 'tri3'] : ['hex8', 'tet4'], false);
    const plastic = createPlasticZone(project, body.bulk.geometry, codes);
    const formulation = withConstantJumps(project, body, warn);
    const system = new EmbeddedSystem(project, body, formulation, context, { plastic });
    const tracker = createTracker(system.zone, body, formulation, settings, plastic);
    system.zone.starters = [tracker.grow, tracker.root];
    return system;
  },
};
