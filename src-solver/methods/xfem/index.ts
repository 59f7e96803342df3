import { checkScope } from '../../model/cut/rules';
import type { ProjectCore } from '../../model/project-core';
import { finding, type Findings } from '../../schema/findings';
import { defineMethod } from '../method';
import { checkDrawnCracks, isElastic } from './checks';
import { parameters, type XfemSettings } from './parameters';

function* check(project: ProjectCore, settings: XfemSettings): Findings {
  yield* checkDrawnCracks(project, settings.cracks);
  yield* checkScope(project, { solids: true, plasticity: true });
  for (const key of ['growth', 'tipFunctions', 'integralRadius'] as const) {
    if (settings[key] && !isElastic(project))
      yield finding(
        ['method', key],
        'stress intensities need an elastic body',
        'Remove this, or use elastic materials',
      );
  }
  if (!project.regions.some(({ material }) => project.materials[material].type === 'embedded-crack')) {
    for (const key of [
      'averagingRadius',
      'crackSpacing',
      ...(settings.growth ? [] : ['addedNodes' as const]),
    ] as const) {
      if (settings[key] !== undefined)
        yield finding(
          ['method', key],
          'no material cracks by itself',
          'Remove this, or use the material embedded-crack',
        );
    }
  }
  for (const [stage, own] of project.stages.entries()) {
    if (settings.growth && own.type === 'static' && !('steps' in own.control)) {
      const problem = 'a tip advances by a whole length at once, which this control cannot follow';
      yield finding(['stages', stage, 'control', 'type'], problem, 'Control a displacement, a gauge or the load');
    }
  }
}

export const xfem = defineMethod({
  parameters,
  check,
  load: () => import('./solver'),
});
