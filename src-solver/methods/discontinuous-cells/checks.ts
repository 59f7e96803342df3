import { checkDensities, usedMaterials } from '../../model/material-rules';
import type { ProjectCore } from '../../model/project-core';
import { finding, type Findings } from '../../schema/findings';

export function* checkCells(project: ProjectCore): Findings {
  if (project.space.type === 'solid')
    yield finding(['space', 'type'], 'discontinuous cells are plane', 'Use plane-stress or plane-strain');
  for (const [name, material] of usedMaterials(project)) {
    const at = (key: string): string[] => ['materials', name, key];
    if (material.type === 'elastic') continue;
    if (material.type !== 'isotropic-damage') {
      yield finding(at('type'), `cells cannot use ${material.type}`, 'Use isotropic-damage or elastic');
      continue;
    }
    if (material.regularization.type !== 'crack-band')
      yield finding(at('regularization'), 'a facet softens over the length of its own edge', 'Use crack-band');
    if (material.equivalentStrain.type !== 'rankine' || material.equivalentStrain.rounding > 0)
      yield finding(at('equivalentStrain'), 'cells follow the method’s criterion', 'Use rankine, without rounding');
  }
  const [{ type }] = project.stages;
  const other = project.stages.findIndex((stage) => stage.type !== type);
  if (other >= 0)
    yield finding(
      ['stages', other, 'type'],
      'cells cannot mix static and dynamic stages',
      'Make all dynamic, the slow ones with damping',
    );
  if (type === 'dynamic') yield* checkDensities(project);
}
