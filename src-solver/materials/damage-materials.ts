import * as z from 'zod';
import { choice, flag, real, size, variant } from '../schema/parameters';
import { elasticity, EXPONENTIAL, fractureEnergy, LINEAR, SOFTENING, tensileStrength } from './parameters';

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

const residualShare = real({
  title: 'Residual share',
  description: 'With a failure strain: the fraction of ft that the stress tends to. The rest decays as it would alone.',
  quantity: 'ratio',
  atLeast: 0,
  below: 1,
  initial: 0.02,
}).optional();

const withEnergy = (type: string): { initial: object } => ({ initial: { type, fractureEnergy: 0.1 } });

const crackBand = variant(
  'crack-band',
  { title: 'Crack band', description: 'Each element softens so that a crack through it dissipates Gf.' },
  {},
);

const widthFactor = real({
  title: 'Width factor',
  description: 'The energy per volume is Gf / (β R). Leave it out, and β is calibrated so that a crack dissipates Gf.',
  symbol: 'β',
  quantity: 'ratio',
  above: 0,
  initial: 1.76,
}).optional();

const NONLOCAL = {
  title: 'Nonlocal',
  description: 'Damage follows an average over a radius, and so has a width of its own.',
};
const averaging = {
  radius: size('Radius', 'How far the average reaches; keep elements under half of it.', 4).meta({ symbol: 'R' }),
  weight: choice(
    ['bell', 'gauss'],
    'Weight',
    'bell is (1 − r²/R²)²; gauss is exp(−r²/2l²) with l = R/3, cut off at R.',
  ).default('bell'),
  acrossNotches: flag(
    'Across notches',
    'Let the average reach across notches, grains and other materials with the same nonlocal settings.',
  ).default(false),
  widthFactor,
};
const AVERAGED = ['Averaged', 'The quantity that is averaged.'] as const;

const gradient = variant(
  'gradient',
  {
    title: 'Implicit gradient',
    description: 'Damage follows the equivalent strain smoothed by ē − c ∇²ē = e, with c = R² / 14.',
  },
  {
    radius: size('Radius', 'That of the bell which smooths as much; keep elements under a quarter of it.', 4).meta({
      symbol: 'R',
    }),
    acrossMaterials: flag(
      'Across materials',
      'Smooth together with other materials that have the same settings.',
    ).default(false),
    widthFactor,
  },
);

const REGULARIZATION = {
  title: 'Regularisation',
  description: 'What makes the result independent of the element size.',
};
const BY_CRACK_BAND = { type: 'crack-band' } as const;

const isotropicDamage = variant(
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
        variant('exponential', EXPONENTIAL, { ...ductility, residualShare }).meta(withEnergy('exponential')),
        variant('linear', LINEAR, ductility).meta(withEnergy('linear')),
      ])
      .meta(SOFTENING),
    regularization: z
      .discriminatedUnion('type', [
        crackBand,
        variant('nonlocal', NONLOCAL, {
          ...averaging,
          averaged: choice(['equivalent-strain', 'strain', 'displacement'], ...AVERAGED).default('equivalent-strain'),
        }),
        gradient,
      ])
      .meta(REGULARIZATION)
      .prefault(BY_CRACK_BAND),
  },
);

const rotatingCrack = variant(
  'rotating-crack',
  {
    title: 'Rotating crack',
    description: 'Cracks that turn with the principal strains and close in compression, and then scalar damage.',
  },
  {
    ...elasticity,
    tensileStrength,
    softening: z
      .discriminatedUnion('type', [
        variant('exponential', EXPONENTIAL, { fractureEnergy }),
        variant('linear', LINEAR, { fractureEnergy }),
      ])
      .meta(SOFTENING),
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

const identification = z
  .discriminatedUnion('type', [
    variant(
      'calibrated',
      { title: 'Calibrated', description: 'e0 and ef are found so that uniaxial tension gives ft and Gf.' },
      {},
    ),
    variant(
      'regression',
      {
        title: 'Eckardt’s regression',
        description: 'From ft and Gf by his fit to a notched prism, for a nonlocal law.',
      },
      {},
    ),
    variant(
      'given',
      { title: 'Given', description: 'For a nonlocal law; ft and Gf then have no effect.' },
      {
        elasticLimit: real({
          title: 'Elastic limit',
          description: 'The normal strain at which a plane starts to damage.',
          symbol: 'e0',
          quantity: 'ratio',
          above: 0,
          initial: 7e-5,
        }),
        failureStrain: real({
          title: 'Failure strain',
          description: 'The larger it is, the more slowly a plane softens.',
          symbol: 'ef',
          quantity: 'ratio',
          above: 0,
          initial: 0.005,
        }),
      },
    ),
  ])
  .meta({ title: 'Identification', description: 'Where the strains of the law on each plane come from.' });

const microplane = variant(
  'microplane',
  {
    title: 'Microplane damage',
    description:
      'Damage on planes of every orientation, which hardens before the peak. Nonlocal, it averages its integrity.',
  },
  {
    ...elasticity,
    tensileStrength,
    softening: z.discriminatedUnion('type', [variant('exponential', EXPONENTIAL, { fractureEnergy })]).meta(SOFTENING),
    meanStressSensitivity: real({
      title: 'Mean stress sensitivity',
      description: 'Keeps compression across a tension from damaging too much.',
      symbol: 'm',
      quantity: 'ratio',
      atLeast: 0,
      atMost: 0.2,
    }).default(0.05),
    identification: identification.prefault({ type: 'calibrated' }),
    regularization: z
      .discriminatedUnion('type', [crackBand, variant('nonlocal', NONLOCAL, averaging)])
      .meta(REGULARIZATION)
      .prefault(BY_CRACK_BAND),
  },
);

export const damageMaterials = [isotropicDamage, rotatingCrack, microplane] as const;

export type CrackingMaterial = z.output<(typeof damageMaterials)[number]>;
export type Regularization = z.output<typeof isotropicDamage>['regularization'];

/** Whether a material is a continuum with smeared cracks. */
export function isCracking(material: { type: string }): material is CrackingMaterial {
  return damageMaterials.some(({ shape }) => shape.type.value === material.type);
}
