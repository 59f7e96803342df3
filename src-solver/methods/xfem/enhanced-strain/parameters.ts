import { choice, variant } from '../../../schema/parameters';
import { drawnCracksSchema } from '../../../schema/sections/drawn-cracks';

export const parameters = variant(
  'assumed-enhanced-strain',
  {
    title: 'Assumed enhanced strain',
    description: 'Drawn cracks slide with friction within plane triangles, with no further unknowns. They cannot open.',
  },
  {
    cracks: drawnCracksSchema,
    form: choice(
      ['material-routine', 'condensed', 'symmetric', 'bubble'],
      'Form',
      'The first two are equivalent. For comparison: a symmetric element that fails the patch test, and XFEM with a bubble in its jump.',
    ).default('material-routine'),
  },
);
