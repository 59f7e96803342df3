import { reference, size, variant } from '../../../../src-solver/schema/parameters';

export const parameters = variant(
  'toy-grooved',
  { title: 'Grooved toy', description: 'Finite elements that are thinner than the specimen.' },
  {
    grooveDepth: size('Groove depth', 'What is taken off the thickness.', 0.25),
    drawing: reference('file', 'Drawing', 'Of the groove.').optional(),
  },
);
