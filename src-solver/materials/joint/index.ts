import { defineMaterial } from '../material';
import { checkLaw } from '../traction/rules';
import { parameters, stiffnessOf } from './parameters';

export const joint = defineMaterial({
  parameters,
  kind: 'traction',
  check: ({ law }, path) => checkLaw(law, [...path, 'law']),
  interfaceStiffness: stiffnessOf,
  load: () => import('./solver'),
});
