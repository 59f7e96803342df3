import { defineMaterial } from '../material';
import { parameters } from './parameters';

export const elastic = defineMaterial({ parameters, kind: 'bulk', isElastic: true, load: () => import('./solver') });
