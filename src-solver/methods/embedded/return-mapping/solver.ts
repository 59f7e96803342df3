import { createPlasticZone } from '../../../model/continuum/zones';
import { createBody, meshOfQuadrilaterals, withConstantJumps } from '../../../model/cut/body';
import { EmbeddedSystem } from '../../../model/cut/system';
import { createTracker } from '../../../model/cut/tracking-settings';
import { assignMaterials } from '../../../model/regions';
import type { Solver } from '../../method';
import type { parameters } from './parameters';

export const solver: Solver<typeof parameters> = {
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
