import * as z from 'zod';
import { normalParameter, penaltyParameter, trackingLengths, trackingParameters } from '../../model/cut/parameters';
import { choice, flag, point, real, variant } from '../../schema/parameters';
import { target } from '../../schema/sections/selection';

const plane = {
  point: point('Point', 'A point of the crack.'),
  normal: normalParameter('The direction across the crack.', [1, 0]),
};

const crack = z.strictObject({
  ...plane,
  radius: real({
    title: 'Radius',
    description: 'It is laid this far from its point, and grows on from there; at 0, through one node.',
    quantity: 'length',
    atLeast: 0,
  }).default(0),
});

export const parameters = variant(
  'shifted-fracture',
  {
    title: 'Shifted fracture',
    description:
      'Opens the mesh along the edges or faces nearest to a curved crack, and corrects for the distance. For triangles and tetrahedra.',
  },
  {
    form: choice(
      ['layer', 'mixed', 'node-release'],
      'Form',
      'Strains are unknowns near the cracks, or everywhere. Node release corrects nothing, and is there to compare.',
    ).default('layer'),
    direction: choice(
      ['stress', 'opening'],
      'Direction',
      'A crack runs across the averaged major stress, or turns by the ratio of slip to opening behind its tip.',
    ).default('stress'),
    cracks: z
      .array(crack)
      .meta({
        title: 'Cracks',
        description: 'Places where cracks are known to start. They begin shut, at full strength.',
      })
      .default([]),
    startsOn: target(
      'New cracks on',
      'The nodes at which cracks may start by themselves: by default all, or none if cracks are listed.',
    ).optional(),
    ...trackingParameters,
    ...trackingLengths('two and a half element sizes, or four in a solid', 'six element sizes'),
    reach: real({
      title: 'Reach',
      description: 'An overstressed front goes straight on for this many element sizes at once; at 0, by one node.',
      symbol: 'αp',
      quantity: 'ratio',
      atLeast: 0,
      atMost: 10,
    }).default(0),
    interlock: flag(
      'Interlock',
      'With a law whose opening and sliding soften apart, a wide crack stays rigid in shear, and so locks wherever it bends.',
    ).default(false),
    penalty: penaltyParameter.default(2),
    compatibleShare: real({
      title: 'Compatible fraction',
      description: 'In the mixed form, the fraction of the stress that comes from the displacements’ own gradient.',
      symbol: 'τε',
      quantity: 'ratio',
      atLeast: 0.1,
      atMost: 0.9,
    }).default(0.5),
    smoothing: real({
      title: 'Smoothing',
      description: 'In the mixed form, how strongly the stress of the strain unknowns is held in equilibrium.',
      symbol: 'τu',
      quantity: 'ratio',
      atLeast: 1,
      atMost: 100,
    }).default(10),
    exactPath: z
      .strictObject(plane)
      .meta({ title: 'Exact path', description: 'A plane to measure the error of the path against.' })
      .optional(),
  },
);

export type Settings = z.output<typeof parameters>;
