/** The mix and the resolution of a model made of particles. */
import * as z from 'zod';
import { real, size } from '../parameters';
import { aggregatesSchema } from './aggregates';
import { ballSelection, boxSelection } from './selection';

const mixSchema = z
  .strictObject({
    cement: real({
      title: 'Cement',
      description: 'Its mass per volume of concrete. 375 kg/m³ is 3.75e-10 t/mm³.',
      symbol: 'c',
      quantity: 'density',
      above: 0,
      initial: 3.75e-10,
      plausible: [1e-10, 1.2e-9],
    }),
    waterCementRatio: real({
      title: 'Water–cement ratio',
      description: 'By mass.',
      symbol: 'w/c',
      quantity: 'ratio',
      above: 0,
      initial: 0.4,
    }),
    air: real({
      title: 'Air',
      description: 'Its fraction of the volume. What cement, water and air leave is aggregate.',
      quantity: 'ratio',
      atLeast: 0,
      below: 1,
    }).default(0.03),
  })
  .meta({ title: 'Mix', description: 'The mix design, which sets how much aggregate there is.' });

export const particleSettings = {
  mix: mixSchema,
  grading: aggregatesSchema.shape.grading,
  minSize: size(
    'Smallest particle',
    'It sets the resolution, and belongs to the calibration: finer aggregate is not placed.',
    8,
  ).meta({ symbol: 'd0' }),
  gap: real({
    title: 'Gap',
    description: 'The least mortar between particles, as a fraction of the smallest.',
    symbol: 'ζ',
    quantity: 'ratio',
    atLeast: 0,
    atMost: 1,
  }).default(0.2),
  zone: z
    .discriminatedUnion('type', [boxSelection, ballSelection])
    .meta({
      title: 'Zone',
      description: 'Place particles here only, as the group particles. The rest is the group homogeneous.',
    })
    .optional(),
  elementSize: size(
    'Size outside the zone',
    'The spacing of nodes far from the zone; by default five times the smallest particle.',
    30,
  ).optional(),
};

export type ParticleSettings = z.output<z.ZodObject<typeof particleSettings>>;
