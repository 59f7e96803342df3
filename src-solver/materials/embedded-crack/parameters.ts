import * as z from 'zod';
import { real, variant } from '../../schema/parameters';
import { plasticitySchema } from '../drucker-prager/parameters';
import { elasticity } from '../parameters';
import { crackLawSchema } from '../traction/parameters';

const direction = (title: string, description: string): z.ZodArray<z.ZodNumber> =>
  z
    .array(z.number().meta({ quantity: 'ratio' }))
    .min(2)
    .max(3)
    .meta({ title, description, initial: [0, 1] });
const prefer = direction('Preferred normal', 'Of equally critical planes, the nearest to this is taken.').optional();

const orientation = z
  .discriminatedUnion('type', [
    variant('stress', { title: 'By stress', description: 'The plane on which the law yields first.' }, { prefer }),
    variant(
      'bifurcation',
      {
        title: 'By bifurcation',
        description:
          'Where the plastic acoustic tensor turns singular. The law’s strength is then taken from the stress.',
      },
      { prefer },
    ),
    variant(
      'prescribed',
      { title: 'Prescribed', description: 'A plane that is known beforehand.' },
      { normal: direction('Normal', 'The direction across the plane.') },
    ),
  ])
  .meta({ title: 'Orientation', description: 'When a crack starts, and on which plane.' });

export const parameters = variant(
  'embedded-crack',
  {
    title: 'Embedded crack',
    description: 'Elastic until a crack cuts the element. For the embedded, enriched and shifted methods.',
  },
  {
    ...elasticity,
    law: crackLawSchema,
    orientation: orientation.prefault({ type: 'stress' }),
    scatter: real({
      title: 'Scatter of strength',
      description: 'Each element’s strength is drawn evenly within this fraction above and below.',
      quantity: 'ratio',
      atLeast: 0,
      below: 1,
    }).default(0),
    plasticity: plasticitySchema.optional(),
  },
);

export type EmbeddedCrackMaterial = z.output<typeof parameters>;
