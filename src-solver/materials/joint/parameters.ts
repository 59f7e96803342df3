import type * as z from 'zod';
import { flag, real, variant } from '../../schema/parameters';
import { jointLawSchema } from '../traction/parameters';

const stiffness = (title: string, description: string, symbol: string): z.ZodNumber =>
  real({ title, description, symbol, quantity: 'stressPerLength', above: 0, initial: 1000 });

export const parameters = variant(
  'joint',
  { title: 'Joint', description: 'An interface with friction, such as mortar or a fracture in rock.' },
  {
    normalStiffness: stiffness('Normal stiffness', 'Traction per elastic opening.', 'kn'),
    shearStiffness: stiffness('Shear stiffness', 'Traction per elastic slip; by default kn.', 'kt').optional(),
    rigid: flag(
      'Rigid',
      'Multipliers remove the elastic jump. The stiffness then only steers their iteration: use 100 E over the element size.',
    ).default(false),
    law: jointLawSchema,
  },
);

export type JointMaterial = z.output<typeof parameters>;

export function stiffnessOf({
  normalStiffness,
  shearStiffness = normalStiffness,
}: JointMaterial): [normal: number, shear: number] {
  return [normalStiffness, shearStiffness];
}
