import * as z from 'zod';
import { LIMITS } from '../../schema/limits';
import { choice, integer, point, real, size, variant } from '../../schema/parameters';
import { target } from '../../schema/sections/selection';

const fraction = (title: string, description: string, symbol: string, initial: number): z.ZodNumber =>
  real({ title, description, symbol, initial, quantity: 'ratio', above: 0, below: 1 });

const zoneSize = (title: string, description: string): z.ZodNumber =>
  real({ title, description, quantity: 'length', atLeast: 0, initial: 1 });

const crack = z
  .discriminatedUnion('type', [
    variant(
      'skeleton',
      { title: 'Skeleton', description: 'A cohesive crack with contact opens along the middle of the band.' },
      {
        largestDamage: fraction('Largest damage', 'What the bulk reaches at the band’s full width.', 'η', 0.92).default(
          0.92,
        ),
        onset: fraction(
          'Onset',
          'The fraction of lc at which the crack is cut; by default 0.5, or 0.3 if a material is not brittle.',
          'φ★/lc',
          0.5,
        ).optional(),
        stiffness: real({
          title: 'Crack stiffness',
          description: 'Of a new crack, and in contact; by default 34 E / lc.',
          symbol: 'K',
          quantity: 'stressPerLength',
          above: 0,
          initial: 80000,
        }).optional(),
      },
    ),
    variant(
      'lips',
      { title: 'Lips', description: 'The bulk loses all its stiffness at lc behind the front, and parts there.' },
      {},
    ),
  ])
  .meta({ title: 'Crack', description: 'How the middle of the band comes apart.' });

const loading = z
  .discriminatedUnion('type', [
    variant(
      'secant',
      {
        title: 'Secant',
        description: 'The loading is scaled until the front is about to move, which follows any snap-back.',
      },
      {
        spread: real({
          title: 'Spread',
          description:
            'The front moves wherever its force is above 1/c of its resistance; by default 2, or 1.1 if a material is not brittle.',
          symbol: 'c',
          quantity: 'ratio',
          above: 1,
          atMost: 10,
          initial: 2,
        }).optional(),
      },
    ),
    variant(
      'viscous',
      { title: 'Viscous', description: 'The loading goes on in time, and the front’s speed rises with its overload.' },
      {
        viscosity: real({
          title: 'Viscosity',
          description: 'One over the front’s speed at twice its resistance.',
          symbol: 'η',
          quantity: 'slowness',
          above: 0,
          initial: 5,
        }),
        duration: real({
          title: 'Duration',
          description: 'The time that each stage takes.',
          quantity: 'time',
          above: 0,
          initial: 100,
        }),
        transfer: choice(
          ['patch-recovery', 'inverse-distance'],
          'History transfer',
          'How plastic strain gets to the new integration points of an element that the front divides.',
        ).default('patch-recovery'),
      },
    ),
  ])
  .meta({ title: 'Loading', description: 'How the load and the front’s advance are found.' });

const nucleation = z
  .strictObject({
    on: target('On', 'The elements in which damage may start.').default('all'),
    spacing: size(
      'Spacing',
      'The least distance from a front; by default 5 lc, and in a brittle elastic material at least a third of E Gf / ft². By default a softening crack may start nearer, at 1.5 ft.',
      10,
    ).optional(),
    radius: size('Radius', 'Of a nucleus, which always covers the element where it starts.', 0.5).optional(),
    energy: choice(
      ['split', 'whole'],
      'Energy at onset',
      'Brittle damage starts at the tensile part of ft² / 2E, and so at ft, or at the whole of it, and so a little later.',
    ).default('split'),
  })
  .meta({ title: 'Nucleation', description: 'Where new zones of damage start.' });

const seed = z
  .strictObject({
    at: point('At', 'The middle of a disc, or one end of a band.'),
    to: point('To', 'The other end of a band.', [10, 0]).optional(),
    radius: size('Radius', 'The radius of the disc, or half the width of the band.', 1),
  })
  .meta({ title: 'Seed' });

const compression = z
  .strictObject({
    share: real({
      title: 'Fraction',
      description: 'The fraction of the damage that acts in compression too.',
      symbol: 'β',
      quantity: 'ratio',
      atLeast: 0,
      atMost: 1,
    }).default(0),
    from: zoneSize('From size', 'Zones up to this size have no damage in compression.').default(0),
    to: zoneSize('To size', 'Zones from this size on have the whole share.').default(0),
  })
  .meta({ title: 'Damage in compression', description: 'By default a compressed band regains all its stiffness.' });

const transition = z
  .strictObject({
    from: zoneSize('From size', 'Zones up to this size resist with their strength.').default(0),
    to: zoneSize(
      'To size',
      'Zones from this size on resist with their toughness; by default lc / 3, or with a skeleton (2π + 2) lc.',
    ).optional(),
  })
  .meta({
    title: 'Strength to toughness',
    description:
      'For brittle materials. A zone’s size is its mean depth behind the front, or with a skeleton the length of its front.',
  });

const thicknessProfile = z
  .strictObject({
    axis: choice(['x', 'y'], 'Axis', 'The direction along which the thickness varies.').default('y'),
    points: z
      .array(
        z
          .strictObject({
            at: real({ title: 'At', description: 'The coordinate.', quantity: 'length', initial: 0 }),
            factor: real({
              title: 'Factor',
              description: 'On the model’s thickness.',
              quantity: 'ratio',
              above: 0,
              initial: 1,
            }),
          })
          .meta({ title: 'Point' }),
      )
      .min(1)
      .meta({
        title: 'Points',
        description: 'By rising coordinate, with straight lines between.',
        initial: [{ at: 0, factor: 1 }],
      }),
  })
  .meta({ title: 'Thickness profile', description: 'For a grooved specimen.' });

export const parameters = variant(
  'thick-level-set',
  {
    title: 'Thick level set',
    description: 'Bands of damage behind moving fronts, which nucleate, branch and merge by themselves.',
  },
  {
    bandWidth: real({
      title: 'Band width',
      description: 'The distance from the front to a fully open crack; by default six elements.',
      symbol: 'lc',
      quantity: 'length',
      above: 0,
      initial: 5,
    }).optional(),
    crack: crack.prefault({ type: 'skeleton' }),
    loading: loading.prefault({ type: 'secant' }),
    advance: real({
      title: 'Advance',
      description:
        'The most that the front moves in a step, in elements; by default 0.5, or 0.08 if a material is not brittle.',
      symbol: 'αn',
      quantity: 'ratio',
      atLeast: 0.001,
      atMost: 1,
      initial: 0.5,
    }).optional(),
    smoothing: real({
      title: 'Smoothing',
      description: 'Evens out the force along the front, over about its root in elements.',
      symbol: 'κ',
      quantity: 'ratio',
      atLeast: 0.01,
      atMost: 100,
    }).default(1),
    nucleation: nucleation.prefault({}),
    seeds: z.array(seed).meta({ title: 'Seeds', description: 'Damage that is there from the start.' }).default([]),
    compression: compression.prefault({}),
    transition: transition.prefault({}),
    thicknessProfile: thicknessProfile.optional(),
    maxSteps: integer({
      title: 'Most steps',
      description: 'The run stops early if it needs more.',
      atLeast: 1,
      atMost: LIMITS.steps.most,
    }).default(20000),
  },
);

export type LevelSetSettings = z.output<typeof parameters>;
