import * as z from 'zod';
import { flag, integer, point, real, size, sizes, variant } from '../parameters';

export const masonryWall = variant(
  'masonry-wall',
  {
    title: 'Masonry wall',
    description:
      'Bricks in running bond between two clamped courses, standing on the origin. Groups: bed_joints, head_joints, joints, brick_cracks, bottom_beam, top_beam.',
  },
  {
    length: size('Length', 'From end to end.', 990),
    courses: integer({
      title: 'Courses',
      description: 'Those between the two clamped ones.',
      atLeast: 1,
      atMost: 500,
      initial: 16,
    }),
    brick: sizes('Brick', 'Its length and height. In the model it takes in half of each joint.', [210, 52]),
    joint: real({
      title: 'Joint',
      description: 'The thickness of the mortar.',
      quantity: 'length',
      atLeast: 0,
      initial: 10,
    }),
    brickCracks: flag('Cracks in bricks', 'An interface through the middle of each brick.').default(true),
    openings: z
      .array(
        z.strictObject({
          min: point('From corner', 'The lower left corner. With y = 0 the opening is a door.', [330, 310]),
          max: point('To corner', 'The upper right corner.', [660, 682]),
        }),
      )
      .meta({ title: 'Openings', description: 'Windows and doors, best with their sides on joints.' })
      .default([]),
  },
);

export type MasonryWall = z.output<typeof masonryWall>;
