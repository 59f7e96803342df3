import * as z from 'zod';
import { choice, point, real, reference, size, variant } from '../../schema/parameters';
import { fluidSchema } from '../../schema/sections/fluid';
import { particleSettings } from '../../schema/sections/particles';
import { permeability } from './material/parameters';

const particles = z
  .strictObject({
    aggregateContent: real({
      title: 'Aggregate content',
      description: 'The fraction of the volume that is aggregate of any size.',
      quantity: 'ratio',
      above: 0,
      below: 1,
    }).default(0.8),
    grading: particleSettings.grading,
    minSize: particleSettings.minSize,
    gap: particleSettings.gap.unwrap().default(0.1),
  })
  .meta({
    title: 'Particles',
    description: 'The aggregate that is placed.',
    initial: { grading: { type: 'fuller', maxSize: 10 }, minSize: 4 },
  });

const shared = {
  particles,
  fluid: fluidSchema.prefault({}),
  constraint: choice(
    ['none', 'voigt'],
    'Constraint',
    'With voigt, three normal strains set every displacement and nothing turns, so cracking cannot localise.',
  ).default('none'),
};

export const fullParameters = variant(
  'coupled-particles',
  {
    title: 'Particles with flow',
    description:
      'A rigid cell for each coarse grain and conduits between them, for leakage through cracks and splitting by pressure. It needs a solid, flow stages and saturated particles.',
  },
  shared,
);

export const homogenisedParameters = variant(
  'homogenised-particles',
  {
    title: 'Homogenised particles with flow',
    description:
      'Elements with a periodic cell of particles and conduits at each integration point, for large bodies before cracks localise. It needs a solid, flow stages and saturated particles.',
  },
  {
    ...shared,
    cellSize: size(
      'Cell size',
      'The edge of the cell; by default five times the largest grain. Softening is right only if it has the volume of an integration point.',
      50,
    ).optional(),
    continuum: choice(['cauchy', 'cosserat'], 'Continuum', 'Cosserat elements have rotations of their own.').default(
      'cauchy',
    ),
    orientation: z
      .discriminatedUnion('type', [
        variant('global', { title: 'Along x, y and z', description: 'Every cell has the axes of the model.' }, {}),
        variant(
          'radial',
          { title: 'Radial', description: 'Each cell is turned to face an axis, so that it can crack along a radius.' },
          {
            centre: point('Centre', 'A point on the axis.'),
            axis: choice(['x', 'y', 'z'], 'Axis', 'The direction of the axis.').default('z'),
          },
        ),
      ])
      .meta({ title: 'Orientation', description: 'A periodic cell cracks most readily square to one of its own axes.' })
      .prefault({ type: 'global' }),
    divisions: z
      .array(z.number().int().min(1).max(10000))
      .length(3)
      .meta({
        title: 'Mapped bricks',
        description:
          'In place of mesh settings, for a plane shape with a thickness. A ring: across, around and through. Four edges: along the first, along the second and through.',
        initial: [4, 12, 1],
      })
      .optional(),
  },
);

export const cellParameters = variant(
  'periodic-cell',
  {
    title: 'Periodic cell',
    description:
      'The effective stiffness and permeability of a box or rectangle that repeats without end, beside their bounds. It takes no supports or loads.',
  },
  {
    particles: particles
      .meta({
        ...particles.meta(),
        description: 'Fills the box with particles. Without them the project’s mesh is the cell.',
      })
      .optional(),
    permeabilities: z
      .array(
        z
          .strictObject({
            material: reference('material', 'Material', 'One of the materials of the mesh.'),
            value: permeability,
          })
          .meta({ title: 'Permeability' }),
      )
      .meta({
        title: 'Permeabilities',
        description: 'For a mesh, of each of its materials; without them only stiffness is found.',
      })
      .default([]),
  },
);

export type ParticleMix = z.output<typeof particles>;
export type FlowSettings = Omit<z.output<typeof fullParameters>, 'type'>;
export type HomogenisedSettings = z.output<typeof homogenisedParameters>;
export type CellSettings = z.output<typeof cellParameters>;

export const ELIAS =
  'J. Eliáš and G. Cusatis, Homogenization of discrete mesoscale model of concrete for coupled mass transport and mechanics by asymptotic expansion, 2022';
