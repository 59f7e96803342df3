import * as z from 'zod';
import { refuse } from '../errors';
import { real, reference, variant } from '../parameters';
import type { Quantity } from '../units';
import { controlSchema } from './controls';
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
export type StaticStage = Extract<Stage, { type: 'static' }>;

/** For a method that has no inertia. */
export function staticStages(stages: Stage[]): StaticStage[] {
  return stages.map((stage, index) =>
    stage.type === 'static'
      ? stage
      : refuse(['stages', index, 'type'], 'this method solves static stages only', 'Use static, or another method'),
  );
}
