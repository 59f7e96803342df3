import * as z from 'zod';
import { choice, integer, real, size, variant } from '../../schema/parameters';
import { target } from '../../schema/sections/selection';

export const parameters = variant(
  'polygons',
  {
    title: 'Polygons',
    description: 'Assumed-strain polygons with nonlocal damage, which can refine themselves ahead of a crack.',
  },
  {
    cells: choice(
      ['dual', 'as-meshed'],
      'Cells',
      'A polygon around each node of a mesh of triangles, or the elements themselves. Other meshes stay as they are.',
    ).default('dual'),
    refinements: z
      .array(
        z
          .strictObject({
            on: target('On', 'The polygons to split.'),
            levels: integer({
              title: 'Levels',
              description: 'How often they are split.',
              atLeast: 1,
              atMost: 6,
            }).default(1),
          })
          .meta({ title: 'Refinement' }),
      )
      .meta({ title: 'Polytree', description: 'Places whose polygons are split before the run.' })
      .default([]),
    adaptivity: z
      .strictObject({
        size: size(
          'Size',
          'The root of a polygon’s area where it may crack; by default a third of the radius.',
          5,
        ).optional(),
        trigger: real({
          title: 'Trigger',
          description:
            'Polygons are split within the radius of any point whose strain passes this fraction of its threshold.',
          quantity: 'ratio',
          above: 0,
          atMost: 1,
        }).default(0.9),
      })
      .meta({ title: 'Adaptivity', description: 'Splits polygons during the run, before damage reaches them.' })
      .optional(),
    stabilisation: real({
      title: 'Stabilisation',
      description:
        'The fraction of its energy that strain beyond the linear keeps. Without any, polygons have free modes.',
      symbol: 'τ',
      quantity: 'ratio',
      atLeast: 0.001,
      atMost: 1,
    }).default(0.1),
  },
);

export type PolygonSettings = z.output<typeof parameters>;
