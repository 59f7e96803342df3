import { defineMaterial } from '../../../materials/material';
import { parameters } from './parameters';

declare module '../../../materials/registry' {
  interface MaterialSchemas {
    saturatedParticles: typeof parameters;
  }
}

export const saturatedParticles = defineMaterial({
  parameters,
  kind: 'facet',
  listedAfter: 'cubic-crystal',
  refusal: [
    'this law is for particles with flow',
    'Use coupled-particles or homogenised-particles, or another material',
  ],
  load: () => import('./solver'),
});
