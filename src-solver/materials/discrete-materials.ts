/** Materials whose cracks are surfaces, and the plasticity that may come before them. */
import * as z from 'zod';
import { choice, flag, real, variant } from '../schema/parameters';
import { elasticity } from './parameters';
import { cohesion, crackLawSchema, dilationAngle, frictionAngle, jointLawSchema } from './traction/parameters';

const stiffness = (title: string, description: string, symbol: string): z.ZodNumber =>
  real({ title, description, symbol, quantity: 'stressPerLength', above: 0, initial: 1000 });

const joint = variant(
  'joint',
  { title: 'Joint', description: 'An interface with friction, such as mortar or a fracture in rock.' },
  {
    normalStiffness: stiffness('Normal stiffness', 'Traction per elastic opening.', 'kn'),
    shearStiffness: stiffness('Shear stiffness', 'Traction per elastic slip; by default kn.', 'kt').optional(),
    rigid: flag(
      'Rigid',
      'Multipliers remove the elastic jump. The stiffness then only steers their iteration: use 100 E over the element size.',
    ).default(false),
    law: jointLawSchema,
  },
);

const cone = {
  cohesion,
  frictionAngle,
  dilationAngle,
  hardeningModulus: real({
    title: 'Hardening modulus',
    description: 'The cohesion that is gained per unit of plastic strain.',
    symbol: 'H',
    quantity: 'stress',
    atLeast: 0,
  }).default(0),
  fit: choice(
    ['compression', 'tension', 'plane-strain'],
    'Fit to Mohr–Coulomb',
    'The cone passes through the corners of triaxial compression or of tension, or gives the same collapse in plane strain.',
  ).default('compression'),
};

const plasticitySchema = z
  .strictObject(cone)
  .meta({ title: 'Plasticity', description: 'Drucker–Prager flow, until the element cracks.' });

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

const embeddedCrack = variant(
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

const druckerPrager = variant(
  'drucker-prager',
  { title: 'Drucker–Prager', description: 'Plastic flow with friction and dilation, without softening.' },
  { ...elasticity, ...cone },
);

export const discreteMaterials = [joint, embeddedCrack, druckerPrager] as const;

export type Plasticity = z.output<typeof plasticitySchema>;
