import { defineMaterial } from '../material';
import { checkRadius, smearedConcrete } from '../smeared';
import { parameters } from './parameters';

export const rotatingCrack = defineMaterial({
  parameters,
  kind: 'bulk',
  isSmeared: true,
  check: (material, path) => checkRadius(material, path),
  concrete: smearedConcrete,
  load: () => import('./solver'),
});
