import * as z from 'zod';
import { LIMITS } from '../limits';
import { choice, integer, real, reference, variant } from '../parameters';

const targetIterations = integer({
  title: 'Aim at iterations',
  description: 'Makes steps grow or shrink so that each takes about so many iterations.',
  atLeast: 1,
  atMost: 1000,
  initial: 5,
});

const maxSteps = integer({
  title: 'Most steps',
  description: 'The run stops early if it needs more.',
  atLeast: 1,
  atMost: LIMITS.steps.most,
}).default(2000);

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
  turns: z
    .array(z.number().min(-1000).max(1000).meta({ quantity: 'ratio' }))
    .max(10_000)
    .meta({
      title: 'Turning points',
      description:
        'For cycles: the fractions of the stage’s final values to go through first. 0.3, 0 loads, unloads and then loads in full.',
      initial: [0.3, 0],
    })
    .optional(),
  targetIterations: targetIterations.optional(),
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
        maxSteps,
        form: choice(
          ['internal', 'external'],
          'Form',
          'Whether the energy is reckoned from the internal forces or from the loads. They agree at equilibrium.',
        ).default('internal'),
        targetIterations: targetIterations.optional(),
      },
    ),
    variant(
      'arc-length',
      {
        title: 'Arc-length',
        description:
          'Each step moves the nodes by a set distance, forwards or back. It runs until its stop rule holds.',
      },
      {
        firstStep: real({
          title: 'First step',
          description:
            'The fraction of the stage’s loading that the first step applies. A later step is longer only to get past a jump.',
          quantity: 'ratio',
          above: 0,
          initial: 0.05,
        }),
        root: choice(
          ['angle', 'residual'],
          'Root',
          'Of two solutions, take the one nearer to the direction so far, or the one nearer to equilibrium, which passes sharp turns.',
        ).default('residual'),
        loadWeight: real({
          title: 'Weight of the load',
          description:
            'At 0 only displacements count in a step’s length; at 1 the load counts as much while all is elastic.',
          symbol: 'b',
          quantity: 'ratio',
          atLeast: 0,
          atMost: 100,
        }).default(0),
        maxSteps,
        targetIterations: targetIterations.default(5),
      },
    ),
    variant(
      'opening',
      {
        title: 'Crack opening',
        description:
          'Each step opens the cohesive zone further, which follows any snap-back. It runs until its stop rule holds.',
      },
      {
        advance: real({
          title: 'Advance',
          description: 'A step opens the zone by as much as moves a tip by about half this many elements.',
          symbol: 'αp',
          quantity: 'ratio',
          above: 0,
          atMost: 1000,
        }).default(2.5),
        maxSteps,
        targetIterations: targetIterations.optional(),
      },
    ),
  ])
  .meta({ title: 'Control', description: 'What advances from step to step.' });

export type Control = z.output<typeof controlSchema>;
export type ControlOf<Type extends Control['type']> = Extract<Control, { type: Type }>;
/** A control that has an end of its own, and steps planned towards it. */
export type PlannedControl = ControlOf<'displacement' | 'load' | 'gauge'>;
