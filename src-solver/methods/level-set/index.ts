import { defineMethod } from '../method';
import { checkLevelSet } from './checks';
import { parameters } from './parameters';

export const thickLevelSet = defineMethod({
  parameters,
  takes: ['level-set-damage'],
  check: checkLevelSet,
  load: () => import('./solver'),
});
