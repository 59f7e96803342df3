import type * as z from 'zod';
import { normalParameter, penaltyParameter } from '../../model/cut/parameters';
import { choice, point, real, variant } from '../../schema/parameters';
import { target } from '../../schema/sections/selection';

export const parameters = variant(
  'phantom-nodes',
  {
    title: 'Phantom nodes',
    description:
      'A crack grows along a known plane of a solid, and doubles each tetrahedron that it cuts. For large strains and rotations.',
  },
  {
    point: point('Point', 'A point of the crack’s plane; by default the middle of the specimen.', [0, 0, 0]).optional(),
    normal: normalParameter('The direction across the crack’s plane.', [0, 1, 0]).default([0, 1, 0]),
    startsOn: target(
      'Starts on',
      'The crack may start in the elements at these nodes; by default anywhere on the boundary.',
    ).optional(),
    shearStiffness: real({
      title: 'Shear stiffness',
      description:
        'Traction per slip, in place of the law’s own sliding. At 0 the faces slide freely. With it the front moves by stress alone, and needs a finer mesh.',
      symbol: 'd',
      quantity: 'stressPerLength',
      atLeast: 0,
      initial: 0,
    }).optional(),
    area: choice(
      ['current', 'reference'],
      'Area',
      'Tractions act on the deformed crack, or on the undeformed one, which dissipates exactly Gf for each unit of it.',
    ).default('current'),
    averagingRadius: real({
      title: 'Averaging radius',
      description: 'An element cracks by the stress averaged this far around it; at 0, by its own.',
      quantity: 'length',
      atLeast: 0,
    }).default(0),
    penalty: penaltyParameter.default(100),
  },
);

export type Settings = z.output<typeof parameters>;
