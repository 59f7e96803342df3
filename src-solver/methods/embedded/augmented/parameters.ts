import * as z from 'zod';
import { crackLawSchema } from '../../../materials/traction/parameters';
import { trackingParameters } from '../../../model/cut/parameters';
import { choice, point, reference, variant } from '../../../schema/parameters';
import { ballSelection, boxSelection } from '../../../schema/sections/selection';

const halfPlane = variant(
  'half-plane',
  { title: 'Half-plane', description: 'All that lies to the left of a line.' },
  { from: point('From', 'A point of the line.'), to: point('To', 'Another, further along.', [10, 0]) },
);

const inclusionSchema = z
  .strictObject({
    shape: z
      .discriminatedUnion('type', [ballSelection, boxSelection, halfPlane])
      .meta({ title: 'Shape', description: 'Where it lies.' }),
    material: reference('material', 'Material', 'What it is made of.'),
    bond: crackLawSchema
      .meta({ title: 'Bond', description: 'The law of its border. Without one, the bond never fails.' })
      .optional(),
  })
  .meta({ title: 'Inclusion' });

export type Inclusion = z.output<typeof inclusionSchema>;

/** The laws that soften opening and sliding together, with which these elements are too weak. */
export const COUPLED_LAWS = ['equivalent-opening', 'tensile'];

export const parameters = variant(
  'augmented-fem',
  {
    title: 'Augmented finite elements',
    description:
      'A tracked crack splits each plane element into elastic pieces. Cracks may meet, and follow material borders.',
  },
  {
    ...trackingParameters,
    secondCracks: choice(
      ['meeting', 'anywhere'],
      'Second cracks',
      'A cracked element takes a second crack when one arrives from outside, or also when a piece of it is overstressed.',
    ).default('meeting'),
    inclusions: z
      .array(inclusionSchema)
      .meta({ title: 'Inclusions', description: 'Materials whose borders need not follow the mesh.' })
      .default([]),
  },
);
