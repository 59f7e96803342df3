import * as z from 'zod';
import { LIMITS } from '../limits';
import { integer, real, reference, variant } from '../parameters';

const stepping = {
  steps: integer({
    title: 'Steps',
    description: 'The number of steps; a difficult one is divided further.',
    atLeast: 1,
    atMost: LIMITS.steps.most,
    initial: 100,
  }),
  stepGrowth: real({
    title: 'Step growth',
    description: 'The last step over the first: above 1, the peak gets fine steps and the tail coarse ones.',
    quantity: 'ratio',
    atLeast: 0.001,
    atMost: 1000,
  }).default(1),
};

export const controlSchema = z
  .discriminatedUnion('type', [
    variant(
      'displacement',
      { title: 'Displacement', description: 'Constraints and loads rise together to their values.' },
      stepping,
    ),
    variant(
      'load',
      {
        title: 'Load',
        description: 'Loads and constraints rise together to their values; it cannot pass a peak load.',
      },
      stepping,
    ),
    variant(
      'gauge',
      { title: 'Gauge (CMOD)', description: 'A gauge opens steadily, and the loading is scaled up or down to suit.' },
      {
        monitor: reference('monitor', 'Gauge', 'The gauge or displacement monitor that is controlled.'),
        target: real({
          title: 'Final reading',
          description: 'Its reading at the end of the stage.',
          quantity: 'length',
          initial: 0.3,
        }),
        ...stepping,
      },
    ),
    variant(
      'dissipation',
      {
        title: 'Dissipation',
        description:
          'Each step dissipates a set energy, which follows any snap-back. It runs until its stop rule holds.',
      },
      {
        increment: real({
          title: 'Energy per step',
          description: 'The most that a step dissipates; try a hundredth of Gf times the crack’s area.',
          symbol: 'ΔG',
          quantity: 'energy',
          above: 0,
          initial: 2,
        }),
        maxSteps: integer({
          title: 'Most steps',
          description: 'The run stops early if it needs more.',
          atLeast: 1,
          atMost: LIMITS.steps.most,
        }).default(2000),
      },
    ),
  ])
  .meta({ title: 'Control', description: 'What advances from step to step.' });

export type Control = z.output<typeof controlSchema>;
