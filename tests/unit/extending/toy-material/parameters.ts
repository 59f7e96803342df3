import { elasticity } from '../../../../src-solver/materials/parameters';
import { real, variant } from '../../../../src-solver/schema/parameters';

export const parameters = variant(
  'toy-saturating',
  { title: 'Saturating toy', description: 'Damage under which the stress approaches a limit.' },
  {
    ...elasticity,
    limitStress: real({
      title: 'Limit stress',
      description: 'What the stress approaches in tension.',
      quantity: 'stress',
      above: 0,
      initial: 3,
    }),
  },
);
