import { defineMaterial } from '../../../materials/material';
import { finding } from '../../../schema/findings';
import { parameters } from './parameters';

declare module '../../../materials/registry' {
  interface MaterialSchemas {
    cubicCrystal: typeof parameters;
  }
}

export const cubicCrystal = defineMaterial({
  parameters,
  kind: 'bulk',
  isElastic: true,
  refusal: ['this method takes no crystal', 'Use the method crystal-lattice'],
  *check({ constants }, path) {
    if (constants.type !== 'given') return;
    const { c11, c12, c44 } = constants;
    if (!(c44 > 0 && c11 > c12 && c11 + 2 * c12 > 0))
      yield finding([...path, 'constants'], 'are not stable', 'Keep C44, C11 − C12 and C11 + 2 C12 above 0');
  },
  load: () => import('./solver'),
});
