import type { ProjectCore } from '../core';
import { finding, type Findings } from './findings';

/** For every method but the thick level set. */
export function* refuseLevelSetMaterials({ materials }: ProjectCore): Findings {
  for (const [name, { type }] of Object.entries(materials)) {
    if (type === 'level-set-damage')
      yield finding(
        ['materials', name, 'type'],
        'only the method thick-level-set takes this',
        'Use that method, or isotropic-damage',
      );
  }
}
