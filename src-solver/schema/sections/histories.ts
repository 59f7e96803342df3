import * as z from 'zod';
import { real, variant } from '../parameters';

const riseTime = (description: string): z.ZodDefault<z.ZodNumber> =>
  real({ title: 'Rise time', description, quantity: 'time', atLeast: 0 }).default(0);

const pointSchema = z
  .strictObject({
    time: real({ title: 'Time', description: 'From the start of the stage.', quantity: 'time', atLeast: 0 }),
    factor: real({ title: 'Factor', description: 'The fraction of the value at that time.', quantity: 'ratio' }),
  })
  .meta({ title: 'Point' });

export const historySchema = z
  .discriminatedUnion('type', [
    variant(
      'ramp',
      { title: 'Ramp', description: 'It grows at a steady rate, and reaches its value at the end of the stage.' },
      { riseTime: riseTime('The time over which the rate builds up from zero, which avoids a jolt.') },
    ),
    variant(
      'step',
      { title: 'Step', description: 'It takes its value at the start of the stage, and keeps it.' },
      { riseTime: riseTime('The time that it takes to get there.') },
    ),
    variant(
      'smooth',
      { title: 'Smooth', description: 'Half a cosine over the stage: it starts and ends at rest.' },
      {},
    ),
    variant(
      'half-sine',
      { title: 'Half sine', description: 'A pulse that peaks at the value.' },
      {
        duration: real({
          title: 'Pulse length',
          description: 'How long the pulse lasts.',
          quantity: 'time',
          above: 0,
          initial: 1e-4,
        }),
      },
    ),
    variant(
      'table',
      { title: 'Table', description: 'Straight lines between points, and level before and after them.' },
      {
        points: z
          .array(pointSchema)
          .min(1)
          .meta({
            title: 'Points',
            description: 'The factor at rising times.',
            initial: [
              { time: 0, factor: 0 },
              { time: 0.01, factor: 1 },
            ],
          }),
      },
    ),
  ])
  .meta({ title: 'History', description: 'How it varies in time. By default a ramp, and for a velocity a step.' });

export type History = z.output<typeof historySchema>;
