import type { ProjectCore } from '../core';
import { finding, type Findings } from './findings';

export function* checkCrystals({ materials }: ProjectCore, isOnLattice: boolean): Findings {
  for (const [name, material] of Object.entries(materials)) {
    if (material.type !== 'cubic-crystal') continue;
    if (!isOnLattice)
      yield finding(['materials', name, 'type'], 'this method takes no crystal', 'Use the method crystal-lattice');
    if (material.constants.type !== 'given') continue;
    const { c11, c12, c44 } = material.constants;
    if (!(c44 > 0 && c11 > c12 && c11 + 2 * c12 > 0))
      yield finding(['materials', name, 'constants'], 'are not stable', 'Keep C44, C11 − C12 and C11 + 2 C12 above 0');
  }
}
