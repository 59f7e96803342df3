import * as z from 'zod';
import { choice, integer, real, variant } from '../../schema/parameters';

/** Beyond this, monomials cannot be told apart in double precision. */
export const HIGHEST_DEGREE = 13;
export const HIGHEST_INTERFACE_DEGREE = 10;

export const parameters = variant(
  'voronoi-cells',
  {
    title: 'Voronoi cells (elastic)',
    description: 'One hybrid-stress element around each ellipsoidal grain or pore of a box. It does not soften.',
  },
  {
    tessellation: choice(
      ['surfaces', 'centres'],
      'Tessellation',
      'Faces midway between the surfaces of the grains, or between their centres.',
    ).default('surfaces'),
    faces: choice(['linear', 'quadratic'], 'Faces', 'How displacements vary over each triangle of a face.').default(
      'quadratic',
    ),
    degree: integer({
      title: 'Degree',
      description: 'Of the polynomial stress functions. A cell with many faces takes a higher one by itself.',
      atLeast: 4,
      atMost: HIGHEST_DEGREE,
    }).default(8),
    enrichment: choice(
      ['multipoles', 'series', 'none'],
      'Enrichment',
      'The stress functions that decay away from the ellipsoid: its exact field and multipoles, or the paper’s series.',
    ).default('multipoles'),
    interfaceDegree: integer({
      title: 'Degree on the ellipsoid',
      description: 'Of the displacements on its surface.',
      atLeast: 1,
      atMost: HIGHEST_INTERFACE_DEGREE,
    }).default(5),
    adaptivity: z
      .strictObject({
        tractionJump: real({
          title: 'Traction jump',
          description:
            'Faces and ellipsoids are refined where tractions differ by more than this fraction of the stress.',
          quantity: 'ratio',
          above: 0,
        }).default(0.05),
        passes: integer({
          title: 'Most passes',
          description: 'Each computes the changed cells anew, and solves the first stage.',
          atLeast: 1,
          atMost: 8,
        }).default(2),
      })
      .meta({ title: 'Adaptivity', description: 'Refines the cells for the loading of the first stage.' })
      .optional(),
  },
);

export type CellSettings = z.output<typeof parameters>;
