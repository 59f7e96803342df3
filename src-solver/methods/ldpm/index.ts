import { defineMethod } from '../method';
import { checkLdpm } from './checks';
import { ldpmMaterial } from './material';
import { parameters } from './parameters';
import { recipe } from './recipe';

export const ldpm = defineMethod({
  parameters,
  particles: 'specimen',
  needsNoMeshSettings: true,
  materials: [ldpmMaterial],
  check: checkLdpm,
  recipe,
  references: [
    'G. Cusatis, D. Pelessone and A. Mencarelli, Lattice Discrete Particle Model (LDPM) for failure behavior of concrete. I: Theory, Cement and Concrete Composites 33 (2011) 881–890',
  ],
  load: () => import('./solver'),
});
