import * as z from 'zod';
import { choice, real, size, variant } from '../parameters';
import { target } from './selection';

const refinements = z
  .array(
    z.strictObject({
      on: target('On', 'A group of the shape, or a selection.'),
      size: size('Element size', 'The size of elements there.', 2),
    }),
  )
  .meta({ title: 'Refinements', description: 'Places that get smaller elements.' })
  .default([]);

const growth = real({
  title: 'Growth',
  description: 'How fast elements grow away from a refined place, per unit of distance.',
  quantity: 'ratio',
  atLeast: 0.02,
  atMost: 1,
}).default(0.3);

const solidSizes = {
  size: size('Element size', 'The edge length away from refinements.', 5),
  aggregateSize: size(
    'Size among grains',
    'The edge length in the zone of aggregates; by default it follows from the elements per grain.',
    2,
  ).optional(),
  elementsPerGrain: real({
    title: 'Elements per grain',
    description:
      'How many elements span the smallest grain. Without this or a size among grains, they get no finer mesh.',
    quantity: 'ratio',
    atLeast: 1,
    atMost: 100,
    initial: 3,
  }).optional(),
  refinements,
  growth,
};

export const meshSchema = z
  .discriminatedUnion('type', [
    variant(
      'triangles',
      { title: 'Triangles', description: 'A graded mesh of any plane shape that follows the grains.' },
      {
        element: choice(['tri3', 'tri6'], 'Element', 'Triangles with 3 or 6 nodes.').default('tri3'),
        size: size('Element size', 'The typical edge length away from refinements.', 10),
        aggregateSize: size(
          'Size among grains',
          'The edge length in the zone of aggregates; by default a third of the smallest grain.',
          1,
        ).optional(),
        refinements,
        growth,
        minAngle: real({
          title: 'Smallest angle',
          description: 'No triangle is sharper, except at sharper corners of the outline.',
          quantity: 'angle',
          atLeast: 0,
          atMost: 30,
        }).default(25),
      },
    ),
    variant(
      'structured',
      { title: 'Structured', description: 'A grid, for a box or any plane shape whose edges run along x and y.' },
      {
        element: choice(
          ['quad4', 'quad8', 'quad9', 'tri3', 'tri6', 'hex8'],
          'Element',
          'The element’s shape and number of nodes.',
        ),
        divisions: z
          .array(z.number().int().min(1))
          .min(2)
          .max(3)
          .meta({ title: 'Divisions', description: 'The number of elements along each axis.', initial: [20, 20] })
          .optional(),
        size: size('Element size', 'The largest edge length, if divisions are not given.', 10).optional(),
        refinements,
        growth,
      },
    ).meta({ initial: { type: 'structured', element: 'quad4', size: 10 } }),
    variant(
      'voxels',
      { title: 'Voxels', description: 'Bricks of a grid, for any solid and its grains. It needs nothing installed.' },
      solidSizes,
    ),
    variant(
      'tetrahedra',
      { title: 'Tetrahedra', description: 'A mesh that follows any solid and its grains. It needs Gmsh.' },
      {
        element: choice(['tet4', 'tet10'], 'Element', 'Tetrahedra with 4 nodes, or curved ones with 10.').default(
          'tet4',
        ),
        ...solidSizes,
      },
    ),
  ])
  .meta({ title: 'Mesh', description: 'How the shape is divided into elements. A mesh file needs none.' });

export type MeshSettings = z.output<typeof meshSchema>;
export type MeshSettingsOf<Type extends MeshSettings['type']> = Extract<MeshSettings, { type: Type }>;
