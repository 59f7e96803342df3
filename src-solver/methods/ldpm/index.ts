import { defineMethod } from '../method';
import { checkLdpm } from './checks';
import { parameters } from './parameters';

export const ldpm = defineMethod({
  parameters,
  needsNoMeshSettings: true,
  takes: ['ldpm'],
  check: checkLdpm,
  load: () => import('./solver'),
});
