import * as z from 'zod';
import { fractureEnergy, tensileStrength } from '../../../materials/parameters';
import { real, variant } from '../../../schema/parameters';

export const permeability = real({
  title: 'Permeability',
  description: 'Intrinsic, of the uncracked material. 5e-18 m² is 5e-12 mm².',
  symbol: 'κ',
  quantity: 'area',
  above: 0,
  initial: 5e-12,
  plausible: [1e-17, 1e-5],
});

export const parameters = variant(
  'saturated-particles',
  {
    title: 'Saturated particles',
    description: 'Contacts that crack, and pores full of a fluid. For the methods with flow.',
  },
  {
    normalModulus: real({
      title: 'Normal modulus',
      description: 'Of a contact: three times the bulk modulus of the drained material.',
      symbol: 'E0',
      quantity: 'stress',
      above: 0,
      initial: 21500,
      plausible: [100, 1.2e6],
    }),
    shearCoupling: real({
      title: 'Shear coupling',
      description: 'A contact’s stiffness in shear over that in tension. 0.3 gives a Poisson’s ratio of about 0.18.',
      symbol: 'α',
      quantity: 'ratio',
      atLeast: 0.01,
      atMost: 1,
    }).default(0.3),
    cracking: z
      .strictObject({
        tensileStrength: tensileStrength.meta({
          description: 'Of a contact. It is 3 times as strong in shear, and elastic up to 16 times in compression.',
          initial: 2.1,
        }),
        fractureEnergy: fractureEnergy.meta({ symbol: 'Gt', initial: 0.05 }),
        tortuosity: real({
          title: 'Tortuosity factor',
          description: 'What a crack carries, as a fraction of the flow between smooth plates.',
          symbol: 'ξ',
          quantity: 'ratio',
          atLeast: 0,
          atMost: 1,
        }).default(1),
      })
      .meta({ title: 'Cracking', description: 'Without it the material stays elastic.' })
      .optional(),
    permeability,
    biotCoefficient: real({
      title: 'Biot coefficient',
      description: 'The fraction of the pore pressure that pushes the particles apart.',
      symbol: 'b',
      quantity: 'ratio',
      atLeast: 0,
      atMost: 1,
      initial: 0.5,
    }),
    biotModulus: real({
      title: 'Biot modulus',
      description: 'The rise in pressure per volume of fluid pressed into a unit volume that cannot swell.',
      symbol: 'Mb',
      quantity: 'stress',
      above: 0,
      initial: 61.73,
      plausible: [0.1, 1e6],
    }),
  },
);

export type SaturatedMaterial = z.output<typeof parameters>;
