import { defineMethod } from '../method';
import { parameters } from './parameters';

export const finiteElements = defineMethod({
  parameters,
  takes: ['randomField', 'ties', 'interfaces'],
  load: () => import('./solver'),
});
