import { finding } from '../../../schema/findings';
import { defineMethod } from '../../method';
import { checkFlow } from '../checks';
import { fullParameters } from '../parameters';

export const coupledParticles = defineMethod({
  parameters: fullParameters,
  needsNoMeshSettings: true,
  takes: ['saturated-particles', 'flow'],
  *check(project, settings) {
    yield* checkFlow(project, settings);
    if (project.mesh) yield finding(['mesh'], 'this method makes its own mesh between the particles', 'Remove this');
  },
  load: () => import('./solver'),
});
