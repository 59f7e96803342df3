import * as z from 'zod';
import { choice, real, variant } from '../../schema/parameters';
import { elasticity, softening, tensileStrength } from '../parameters';
import { AVERAGED, averaging, BY_CRACK_BAND, crackBand, NONLOCAL, REGULARIZATION } from '../regularization';

export const parameters = variant(
  'rotating-crack',
  {
    title: 'Rotating crack',
    description: 'Cracks that turn with the principal strains and close in compression, and then scalar damage.',
  },
  {
    ...elasticity,
    tensileStrength,
    softening,
    switchStress: real({
      title: 'Switch at stress',
      description:
        'Scalar damage takes over once a crack carries less than this fraction of ft, which keeps it from locking.',
      symbol: 'αs',
      quantity: 'ratio',
      atLeast: 0,
      atMost: 1,
    }).default(0.3),
    switchShear: real({
      title: 'Switch at shear modulus',
      description: 'It also takes over once a shear modulus has fallen under this fraction of the elastic one.',
      symbol: 'αG',
      quantity: 'ratio',
      atLeast: 0,
      atMost: 1,
    }).default(0.1),
    regularization: z
      .discriminatedUnion('type', [
        crackBand,
        variant('nonlocal', NONLOCAL, {
          ...averaging,
          averaged: choice(['strain', 'displacement'], ...AVERAGED).default('strain'),
        }),
      ])
      .meta(REGULARIZATION)
      .prefault(BY_CRACK_BAND),
  },
);

export type RotatingCrackMaterial = z.output<typeof parameters>;
