import * as z from 'zod';
import { trackingParameters } from '../../model/cut/parameters';
import { choice, integer, real, size, variant } from '../../schema/parameters';
import { drawnCracksSchema } from '../../schema/sections/drawn-cracks';

const penalty = (title: string, description: string, symbol: string): z.ZodOptional<z.ZodNumber> =>
  real({ title, description, symbol, quantity: 'stressPerLength', above: 0, initial: 1e5 }).optional();

const tipFunctions = z
  .strictObject({
    radius: real({
      title: 'Radius',
      description: 'Nodes this near to a tip get them, besides those of its element; by default two element diameters.',
      quantity: 'length',
      atLeast: 0,
      initial: 5,
    }).optional(),
  })
  .meta({ title: 'Tip functions', description: 'The singular field of elasticity, around the tips of drawn cracks.' });

const growth = z
  .strictObject({
    toughness: real({
      title: 'Toughness',
      description: 'A tip advances for as long as its equivalent stress intensity reaches this.',
      symbol: 'Kc',
      quantity: 'stressIntensity',
      above: 0,
      initial: 30,
    }),
    advance: size('Advance', 'How far it goes at a time; by default three element diameters.', 5).optional(),
    criterion: choice(
      ['hoop-stress', 'energy'],
      'Equivalent intensity',
      'That of the largest hoop stress, or the root of KI² + KII². A tip turns towards that stress in both cases.',
    ).default('hoop-stress'),
  })
  .meta({ title: 'Brittle growth', description: 'Drawn cracks grow by linear elastic fracture mechanics.' });

export const parameters = variant(
  'xfem',
  {
    title: 'Extended finite elements',
    description:
      'Cracks through plane triangles that open, stick and slide, and grow by toughness or by a cohesive law.',
  },
  {
    cracks: drawnCracksSchema,
    tipFunctions: tipFunctions.optional(),
    integralRadius: size(
      'Radius of the integral',
      'Stress intensities are found over this distance around a tip; by default five element diameters.',
      10,
    ).optional(),
    growth: growth.optional(),
    normalPenalty: penalty('Normal penalty', 'Pressure per overlap; by default 20 E over the element diameter.', 'εN'),
    shearPenalty: penalty('Shear penalty', 'Shear per slip of faces that stick; by default the normal one.', 'εT'),
    augmentations: integer({
      title: 'Augmentations',
      description: 'Each step is solved so many more times, with multipliers that take out what the penalties give.',
      atLeast: 0,
      atMost: 100,
    }).default(0),
    ...trackingParameters,
    addedNodes: integer({
      title: 'Added nodes',
      description: 'The room that is kept for growing cracks; by default 50 times the root of the mesh’s nodes.',
      atLeast: 1,
      atMost: 1e7,
      initial: 10000,
    }).optional(),
  },
);

export type XfemSettings = z.output<typeof parameters>;
export type GrowthSettings = z.output<typeof growth>;

export const BORJA =
  'R. I. Borja, Assumed enhanced strain and the extended finite element methods: A unification of concepts, Computer Methods in Applied Mechanics and Engineering, 2008';
