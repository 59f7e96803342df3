import * as z from 'zod';
import { size, variant } from '../parameters';
import { target } from './selection';

export const CONSTRAINT_EQUATIONS = {
  title: 'Constraint equations',
  description: 'The nodes of the fine side follow the displacements of the coarse side.',
};
export const MORTAR = {
  title: 'Mortar',
  description: 'The two sides move together in a weighted mean, which passes a uniform stress between any two meshes.',
};

const gap = size(
  'Widest gap',
  'Faces further apart than this are not tied; by default 4.5% of their size.',
  0.1,
).optional();

export const tieSchema = z
  .discriminatedUnion('type', [
    variant('mortar', MORTAR, {
      on: target('On', 'The surface or part that carries the multipliers. The coarser gives the softer joint.'),
      to: target('To', 'The surface or part that it is tied to.'),
      gap,
    }),
    variant('constraint-equations', CONSTRAINT_EQUATIONS, {
      on: target('On', 'The surface or part whose nodes follow: the finer one.'),
      to: target('To', 'The surface or part that leads.'),
      gap,
    }),
  ])
  .meta({ title: 'Tie' });
