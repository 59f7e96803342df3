import * as z from 'zod';
import { point, size, variant } from '../parameters';

export const boxSelection = variant(
  'box',
  { title: 'Box', description: 'Nodes in an axis-aligned box, or elements whose centre is in it.' },
  {
    min: point('From corner', 'The corner with the smallest coordinates.'),
    max: point('To corner', 'The corner with the largest coordinates.', [10, 10]),
  },
);

export const ballSelection = variant(
  'ball',
  { title: 'Circle or sphere', description: 'Nodes within a radius, or elements whose centre is within it.' },
  { centre: point('Centre', 'The middle of the circle or sphere.'), radius: size('Radius', 'Its radius.', 10) },
);

export const selectionSchema = z.discriminatedUnion('type', [
  variant(
    'point',
    { title: 'Point', description: 'The node nearest to a point. The built-in meshers put a node there.' },
    { at: point('At', 'Where the node should be.') },
  ),
  variant(
    'segment',
    { title: 'Segment', description: 'The nodes on a straight line between two points.' },
    { from: point('From', 'One end of the segment.'), to: point('To', 'Its other end.', [10, 0]) },
  ),
  boxSelection,
  ballSelection,
]);

export type Selection = z.output<typeof selectionSchema>;
export type Target = string | Selection;

export function target(title: string, description: string): z.ZodUnion<readonly [z.ZodString, typeof selectionSchema]> {
  return z.union([z.string().min(1), selectionSchema]).meta({ title, description, refersTo: 'group', initial: 'all' });
}
