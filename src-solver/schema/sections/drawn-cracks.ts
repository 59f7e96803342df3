import * as z from 'zod';
import { point, real } from '../parameters';

const crackSchema = z
  .strictObject({
    points: z
      .array(point('Point', 'An end or a corner.'))
      .min(2)
      .meta({
        title: 'Points',
        description: 'From one end to the other. An end on the outline or beyond it is a mouth, and any other a tip.',
        initial: [
          [0, 0],
          [10, 10],
        ],
      }),
    friction: real({
      title: 'Friction coefficient',
      description: 'The shear that closed faces carry per unit of pressure.',
      symbol: 'μ',
      quantity: 'ratio',
      atLeast: 0,
      atMost: 3,
    }).default(0),
    cohesion: real({
      title: 'Cohesion',
      description: 'The shear that closed faces carry without pressure.',
      symbol: 'c',
      quantity: 'stress',
      atLeast: 0,
    }).default(0),
    cohesionModulus: real({
      title: 'Cohesion modulus',
      description: 'The cohesion that is gained per unit of slip. A negative one softens it, down to zero.',
      symbol: 'H',
      quantity: 'stressPerLength',
    }).default(0),
  })
  .meta({ title: 'Crack' });

export const drawnCracksSchema = z
  .array(crackSchema)
  .meta({ title: 'Cracks', description: 'Cracks that are there from the start. They need not follow the mesh.' })
  .default([]);

export type DrawnCrack = z.output<typeof crackSchema>;
