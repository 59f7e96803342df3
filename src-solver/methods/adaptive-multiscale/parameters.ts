import * as z from 'zod';
import { largestSize } from '../../geometry/aggregates/grading';
import { choice, flag, real, size, variant } from '../../schema/parameters';
import type { Aggregates } from '../../schema/sections/aggregates';
import { target } from '../../schema/sections/selection';
import { CONSTRAINT_EQUATIONS, MORTAR } from '../../schema/sections/ties';

const coupling = z
  .discriminatedUnion('type', [
    variant('constraint-equations', CONSTRAINT_EQUATIONS, {}),
    variant('mortar', MORTAR, {
      multipliers: choice(
        ['coarse', 'fine'],
        'Multipliers on',
        'On the coarse side the tractions are smooth; on the fine side the displacements match, as with constraint equations.',
      ).default('coarse'),
    }),
    variant(
      'arlequin',
      {
        title: 'Arlequin',
        description: 'The scales overlap in a layer of coarse elements. For elastic models with fixed patches only.',
      },
      {
        norm: choice(
          ['l2', 'h1'],
          'Norm',
          'l2 matches the displacements in the overlap, and h1 the strains too.',
        ).default('l2'),
        length: size('Length', 'What weighs the strains in h1; by default the largest grain.', 8)
          .meta({ symbol: 'ℓ' })
          .optional(),
        weight: choice(
          ['constant', 'linear', 'distance'],
          'Weight',
          'How the scales share the overlap: in halves, rising across each coarse element, or by the distances to its two rims.',
        ).default('linear'),
      },
    ),
  ])
  .meta({ title: 'Coupling', description: 'How the patches are joined to the coarse mesh.' });

const indicator = z
  .discriminatedUnion('type', [
    variant(
      'damage',
      { title: 'Damage', description: 'A patch grows when an element of its border zone is damaged.' },
      {
        above: real({
          title: 'Above',
          description: 'The mean damage of an element that is tolerated.',
          symbol: 'ω',
          quantity: 'ratio',
          atLeast: 0,
          below: 1,
        }).default(0),
      },
    ),
    variant(
      'energy',
      {
        title: 'Inelastic energy',
        description: 'A patch grows when an element of its border zone has lost energy, by any law.',
      },
      {
        above: real({
          title: 'Above',
          description: 'The energy per volume that is tolerated.',
          quantity: 'stress',
          atLeast: 0,
        }).default(0),
      },
    ),
  ])
  .meta({ title: 'Indicator', description: 'What makes a patch grow.' });

export const parameters = variant(
  'adaptive-multiscale',
  {
    title: 'Adaptive multiscale',
    description: 'A coarse elastic mesh, in which patches with resolved grains appear and grow ahead of the cracks.',
  },
  {
    element: choice(
      ['tri3', 'tri6'],
      'Element in patches',
      'By default of the same order as the coarse mesh.',
    ).optional(),
    elementSize: size(
      'Size in patches',
      'The edge length among the grains; by default the mesh’s size among grains, or a third of the smallest grain.',
      1,
    ).optional(),
    coupling: coupling.prefault({ type: 'constraint-equations' }),
    triggerStress: real({
      title: 'Trigger stress',
      description: 'A patch appears where the principal stress exceeds this; by default the mortar’s tensile strength.',
      quantity: 'stress',
      above: 0,
      initial: 3,
    }).optional(),
    indicator: indicator.prefault({ type: 'damage' }),
    watchesBond: flag(
      'Watch the bond',
      'Let the interfaces set the trigger stress and make patches grow too. It is closer to a full model, and resolves more.',
    ).default(false),
    patchSize: size(
      'Patch size',
      'The side of the square that is resolved at once; by default 15 largest grains.',
      120,
    ).optional(),
    borderWidth: size(
      'Border zone',
      'Cracking this near to the coarse mesh makes a patch grow; by default 5 largest grains.',
      40,
    ).optional(),
    elasticWidth: real({
      title: 'Elastic zone',
      description:
        'Nothing cracks this near to the coarse mesh; by default 3 largest grains, or none with mortar coupling.',
      quantity: 'length',
      atLeast: 0,
      initial: 24,
    }).optional(),
    resolved: z
      .array(z.strictObject({ on: target('On', 'The coarse elements to replace.') }))
      .meta({ title: 'Resolved from the start', description: 'Places that have their grains before any load.' })
      .default([]),
  },
);

export type Settings = z.output<typeof parameters>;

export type Arlequin = Extract<Settings['coupling'], { type: 'arlequin' }>;

export interface Lengths {
  largestGrain: number;
  patchSize: number;
  borderWidth: number;
  elasticWidth: number;
}

/** The defaults are those of Eckardt 5.4 and 5.6. */
export function lengthsOf(settings: Settings, { grading }: Aggregates): Lengths {
  const largestGrain = largestSize(grading);
  const borderWidth = settings.borderWidth ?? 5 * largestGrain;
  const usualElastic = settings.coupling.type === 'mortar' ? 0 : Math.min(3 * largestGrain, 0.6 * borderWidth);
  return {
    largestGrain,
    patchSize: settings.patchSize ?? 15 * largestGrain,
    borderWidth,
    elasticWidth: settings.elasticWidth ?? usualElastic,
  };
}

export const EXTRA_COLUMNS = ['resolvedShare', 'unknowns'] as const;
