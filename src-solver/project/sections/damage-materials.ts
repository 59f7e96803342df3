import * as z from 'zod';
import { choice, flag, real, size, variant } from '../parameters';
import { elasticity, EXPONENTIAL, fractureEnergy, LINEAR, SOFTENING, tensileStrength } from './material-parameters';

const equivalentStrain = z
  .discriminatedUnion('type', [
    variant(
      'rankine',
      { title: 'Rankine', description: 'The largest principal effective stress over E; no failure in compression.' },
      {
        rounding: real({
          title: 'Corner rounding',
          description: '0 keeps the full strength in biaxial tension; 1 rounds it off to 0.71 ft.',
          symbol: 'α',
          quantity: 'ratio',
          atLeast: 0,
          atMost: 1,
        }).default(0),
      },
    ),
    variant('mazars', { title: 'Mazars', description: 'The norm of the positive principal strains.' }, {}),
    variant(
      'modified-von-mises',
      { title: 'Modified von Mises', description: 'Built on strain invariants, with a chosen compressive strength.' },
      {
        strengthRatio: real({
          title: 'Strength ratio',
          description: 'Compressive over tensile strength; about 10 for concrete.',
          symbol: 'k',
          quantity: 'ratio',
          atLeast: 1,
          initial: 10,
        }),
      },
    ),
  ])
  .meta({ title: 'Equivalent strain', description: 'The measure of strain that drives damage.' });

const ductility = {
  fractureEnergy: fractureEnergy.optional(),
  failureStrain: real({
    title: 'Failure strain',
    description: 'In place of Gf: the strain at which the initial softening slope reaches zero stress.',
    symbol: 'εf',
    quantity: 'ratio',
    above: 0,
    initial: 0.005,
  }).optional(),
};

const withEnergy = (type: string): { initial: object } => ({ initial: { type, fractureEnergy: 0.1 } });

const regularization = z
  .discriminatedUnion('type', [
    variant(
      'crack-band',
      { title: 'Crack band', description: 'Each element softens so that a crack through it dissipates Gf.' },
      {},
    ),
    variant(
      'nonlocal',
      { title: 'Nonlocal', description: 'Damage follows an average over a radius, and so has a width of its own.' },
      {
        radius: size('Radius', 'How far the average reaches; keep elements under half of it.', 4).meta({ symbol: 'R' }),
        weight: choice(
          ['bell', 'gauss'],
          'Weight',
          'bell is (1 − r²/R²)²; gauss is exp(−r²/2l²) with l = R/3, cut off at R.',
        ).default('bell'),
        averaged: choice(['equivalent-strain', 'strain'], 'Averaged', 'The quantity that is averaged.').default(
          'equivalent-strain',
        ),
        acrossNotches: flag(
          'Across notches',
          'Let the average reach across notches, grains and other materials with the same nonlocal settings.',
        ).default(false),
        widthFactor: real({
          title: 'Width factor',
          description:
            'With Gf: the energy per volume is Gf / (β R). About 1.76 for the bell and exponential softening.',
          symbol: 'β',
          quantity: 'ratio',
          above: 0,
          initial: 1.76,
        }).optional(),
      },
    ).meta({ initial: { type: 'nonlocal', radius: 4, widthFactor: 1.76 } }),
  ])
  .meta({ title: 'Regularisation', description: 'What makes the result independent of the element size.' });

export const damageMaterials = [
  variant(
    'isotropic-damage',
    {
      title: 'Isotropic damage',
      description: 'Cracking as a scalar loss of stiffness, for concrete or mortar in tension.',
    },
    {
      ...elasticity,
      tensileStrength,
      equivalentStrain: equivalentStrain.prefault({ type: 'rankine' }),
      softening: z
        .discriminatedUnion('type', [
          variant('exponential', EXPONENTIAL, ductility).meta(withEnergy('exponential')),
          variant('linear', LINEAR, ductility).meta(withEnergy('linear')),
        ])
        .meta(SOFTENING),
      regularization: regularization.prefault({ type: 'crack-band' }),
    },
  ),
] as const;
