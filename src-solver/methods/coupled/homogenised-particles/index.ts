import { finding } from '../../../schema/findings';
import { defineMethod } from '../../method';
import { checkFlow } from '../checks';
import { homogenisedParameters } from '../parameters';

export const homogenisedParticles = defineMethod({
  parameters: homogenisedParameters,
  needsNoMeshSettings: true,
  takes: ['saturated-particles', 'flow'],
  *check(project, settings) {
    yield* checkFlow(project, settings);
    if (settings.divisions && project.mesh)
      yield finding(['method', 'divisions'], 'the project has mesh settings too', 'Remove one of them');
    if (!settings.divisions && !project.mesh && project.geometry.type !== 'mesh-file')
      yield finding(
        ['mesh'],
        'is missing',
        'Add structured hex8 elements, voxels or tetrahedra, or give method.divisions',
      );
    if (settings.constraint === 'voigt' && settings.continuum === 'cosserat')
      yield finding(['method', 'continuum'], 'nothing turns under Voigt’s constraint', 'Use cauchy');
  },
  load: () => import('./solver'),
});
