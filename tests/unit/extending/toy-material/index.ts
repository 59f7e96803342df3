import { defineMaterial } from '../../../../src-solver/materials/material';
import { finding } from '../../../../src-solver/schema/findings';
import { parameters } from './parameters';

export const toyMaterial = defineMaterial({
  parameters,
  kind: 'bulk',
  *check({ youngsModulus, limitStress }, path) {
    if (limitStress > youngsModulus / 100) yield finding([...path, 'limitStress'], 'needs large strains', 'Lower it');
  },
  load: () => import('./solver'),
});
