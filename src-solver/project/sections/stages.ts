import * as z from 'zod';
import { LIMITS } from '../limits';
import { integer, real, reference, variant } from '../parameters';
import type { Quantity } from '../units';
import { target } from './selection';

export const AXES = ['x', 'y', 'z'] as const;
export type Axis = (typeof AXES)[number];

function perAxis<Schema>(declare: (axis: Axis) => Schema): Record<Axis, Schema> {
  return { x: declare('x'), y: declare('y'), z: declare('z') };
}

const constraintSchema = z
  .strictObject({
    on: target('On', 'The nodes that are held or moved.'),
    ...perAxis((axis) =>
      z
        .union([z.number(), z.literal('free')])
        .meta({
          title: `Displacement ${axis}`,
          description: 'Reached at the end of the stage: 0 holds the nodes, and free lets go of an earlier constraint.',
          quantity: 'length',
          initial: 0,
        })
        .optional(),
    ),
  })
  .meta({ title: 'Constraint' });

const components = (title: string, quantity: Quantity): Record<Axis, z.ZodOptional<z.ZodNumber>> =>
  perAxis((axis) =>
    real({ title: `${title} ${axis}`, description: `The component along ${axis}.`, quantity, initial: 0 }).optional(),
  );

const loadSchema = z
  .discriminatedUnion('type', [
    variant(
      'force',
      {
        title: 'Force',
        description: 'A total force, spread evenly over the edges or faces selected, or else the nodes.',
      },
      { on: target('On', 'Where the force acts.'), ...components('Force', 'force') },
    ),
    variant(
      'traction',
      { title: 'Traction', description: 'A force per area of surface.' },
      { on: target('On', 'The edges or faces that are loaded.'), ...components('Traction', 'stress') },
    ),
    variant(
      'pressure',
      { title: 'Pressure', description: 'A traction normal to the surface.' },
      {
        on: target('On', 'The edges or faces that are loaded.'),
        value: real({ title: 'Pressure', description: 'Positive into the body.', quantity: 'stress', initial: 1 }),
      },
    ),
  ])
  .meta({ title: 'Load' });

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

const controlSchema = z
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

export const stageSchema = variant(
  'static',
  { title: 'Static stage', description: 'Slow loading. Constraints and loads stay on in later stages until changed.' },
  {
    name: z.string().meta({ title: 'Name', description: 'A label for the stage.' }).optional(),
    constraints: z
      .array(constraintSchema)
      .meta({ title: 'Constraints', description: 'Supports and prescribed displacements.' })
      .default([]),
    loads: z
      .array(loadSchema)
      .meta({ title: 'Loads', description: 'A load replaces an earlier stage’s load of the same type and place.' })
      .default([]),
    control: controlSchema,
    stopWhen: z
      .strictObject({
        monitor: reference('monitor', 'Monitor', 'The monitor to watch.').default('load'),
        belowPeak: real({
          title: 'Below share of peak',
          description: 'The stage ends once the monitor has fallen under this share of its peak.',
          quantity: 'ratio',
          above: 0,
          below: 1,
          initial: 0.1,
        }),
      })
      .meta({ title: 'Stop rule', description: 'Ends the stage when the specimen has lost its strength.' })
      .optional(),
  },
);

export type Stage = z.output<typeof stageSchema>;
export type Load = Stage['loads'][number];
export type Control = Stage['control'];
