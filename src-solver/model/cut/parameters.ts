/** Parameters of the methods whose cracks cut elements. */
import * as z from 'zod';
import { real } from '../../schema/parameters';

const length = (title: string, description: string): ReturnType<typeof real> =>
  real({ title, description, quantity: 'length', atLeast: 0, initial: 10 });

/** With the words for a method's own defaults. */
export const trackingLengths = (
  radius: string,
  spacing: string,
): Record<'averagingRadius' | 'crackSpacing', z.ZodOptional<z.ZodNumber>> => ({
  averagingRadius: length(
    'Averaging radius',
    `An opening crack runs across the major stress averaged this far around its tip; by default ${radius}.`,
  ).optional(),
  crackSpacing: length('Crack spacing', `No new crack starts nearer to another; by default ${spacing}.`).optional(),
});

export const trackingParameters = {
  ...trackingLengths('three element diameters', 'four element diameters'),
  largestTurn: real({
    title: 'Largest turn',
    description: 'The most that an opening crack turns from one element to the next.',
    quantity: 'angle',
    atLeast: 0,
    atMost: 45,
  }).default(20),
};

export const normalParameter = (description: string, initial: number[]): z.ZodArray<z.ZodNumber> =>
  z
    .array(z.number().meta({ quantity: 'ratio' }))
    .min(2)
    .max(3)
    .meta({ title: 'Normal', description, initial });

export const penaltyParameter = real({
  title: 'Penalty',
  description: 'The stiffness of a crack that is shut, in units of E over the element size.',
  quantity: 'ratio',
  atLeast: 0.01,
  atMost: 1e5,
});
