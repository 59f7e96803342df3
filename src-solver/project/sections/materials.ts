import * as z from 'zod';
import { choice, flag, real, reference, size, variant } from '../parameters';
import { target } from './selection';

const elasticity = {
  youngsModulus: real({
    title: 'Young’s modulus',
    description: 'The stiffness of the undamaged material in uniaxial stress.',
    symbol: 'E',
    quantity: 'stress',
    above: 0,
    initial: 30000,
    plausible: [100, 1.2e6],
  }),
  poissonRatio: real({
    title: 'Poisson’s ratio',
    description: 'Lateral contraction over axial extension; about 0.2 for concrete.',
    symbol: 'ν',
    quantity: 'ratio',
    above: -1,
    below: 0.5,
    initial: 0.2,
  }),
};

const tensileStrength = real({
  title: 'Tensile strength',
  description: 'The uniaxial stress at which cracking starts.',
  symbol: 'ft',
  quantity: 'stress',
  above: 0,
  initial: 3,
  plausible: [0.01, 500],
});

const fractureEnergy = real({
  title: 'Fracture energy',
  description: 'The work to open a unit area of crack completely.',
  symbol: 'Gf',
  quantity: 'energyPerArea',
  above: 0,
  initial: 0.1,
  plausible: [0.001, 5],
});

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

const EXPONENTIAL = { title: 'Exponential', description: 'Stress falls steeply at first and has a long tail.' };
const LINEAR = { title: 'Linear', description: 'Stress falls along a straight line to zero.' };
const SOFTENING = { title: 'Softening', description: 'How stress falls once the strength is reached.' };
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

export const materialSchema = z
  .discriminatedUnion('type', [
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
    variant('elastic', { title: 'Elastic', description: 'Linear and isotropic; it never cracks.' }, elasticity),
    variant(
      'cohesive',
      { title: 'Cohesive interface', description: 'A bond that opens and slides, and resists closing by a penalty.' },
      {
        penaltyStiffness: real({
          title: 'Penalty stiffness',
          description: 'The stiffness before cracking and in contact; a few times E over the element size.',
          symbol: 'Kp',
          quantity: 'stressPerLength',
          above: 0,
          initial: 500000,
          plausible: [1, 1e8],
        }),
        tensileStrength,
        shearRatio: real({
          title: 'Shear ratio',
          description: 'Shear strength over tensile strength.',
          symbol: 'α',
          quantity: 'ratio',
          above: 0,
        }).default(1),
        softening: z
          .discriminatedUnion('type', [
            variant('exponential', EXPONENTIAL, { fractureEnergy }),
            variant('linear', LINEAR, { fractureEnergy }),
          ])
          .meta(SOFTENING),
      },
    ),
  ])
  .meta({ title: 'Material', description: 'A law and its parameters.' });

export const regionSchema = z
  .strictObject({
    on: target('On', 'The elements, or for a cohesive material the interfaces, that get the material.'),
    material: reference('material', 'Material', 'The name of one of the materials.'),
  })
  .meta({ title: 'Region' });

export type Material = z.output<typeof materialSchema>;
export type MaterialOf<Type extends Material['type']> = Extract<Material, { type: Type }>;
export type DamageMaterial = MaterialOf<'isotropic-damage'>;
export type BulkMaterial = Exclude<Material, { type: 'cohesive' }>;
export type NonlocalSettings = Extract<DamageMaterial['regularization'], { type: 'nonlocal' }>;
