import { usedMaterials } from '../../model/material-rules';
import type { ProjectCore } from '../../model/project-core';
import { finding, type Findings } from '../../schema/findings';
import { dimensionOf } from '../../schema/specimen';
import { defineMethod } from '../method';
import { parameters } from './parameters';

function* checkMaterials(project: ProjectCore): Findings {
  for (const [name, material] of usedMaterials(project)) {
    if (material.type === 'elastic') continue;
    const remedy = 'Use isotropic-damage with a nonlocal average of strains, or the method finite-elements';
    if (material.type !== 'isotropic-damage')
      yield finding(['materials', name, 'type'], `polygons do not take ${material.type}`, remedy);
    else if (material.regularization.type !== 'nonlocal' || material.regularization.averaged === 'displacement')
      yield finding(['materials', name, 'regularization'], 'polygons do not take this', remedy);
  }
}

export const polygons = defineMethod({
  parameters,
  *check(project) {
    if (dimensionOf(project) === 3)
      yield finding(['space', 'type'], 'polygons are plane', 'Use finite-elements for a solid');
    yield* checkMaterials(project);
  },
  load: () => import('./solver'),
});
