import { checkScope } from '../../../model/cut/rules';
import { defineMethod } from '../../method';
import { parameters } from './parameters';

export const embeddedReturnMapping = defineMethod({
  parameters,
  check: (project) => checkScope(project, { solids: true, plasticity: true }),
  load: () => import('./solver'),
});
