import { defineMethod } from '../method';
import { checkCells } from './checks';
import { parameters } from './parameters';

export const discontinuousCells = defineMethod({
  parameters,
  check: checkCells,
  load: () => import('./solver'),
});
