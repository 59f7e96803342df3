import * as z from 'zod';
import { real, reference, size } from '../parameters';

export const randomFieldSchema = z
  .strictObject({
    variation: real({
      title: 'Variation',
      description: 'The standard deviation of the tensile strength over its mean, which is the material’s.',
      quantity: 'ratio',
      above: 0,
      atMost: 0.5,
      initial: 0.1,
    }),
    correlationLength: size(
      'Correlation length',
      'Points r apart are correlated by exp(−r² / l²). Take a few largest grains, and two elements or more.',
      30,
    ).meta({ symbol: 'l' }),
    material: reference('material', 'Only in', 'By default every material that cracks in the bulk.').optional(),
  })
  .meta({
    title: 'Random strength',
    description: 'A lognormal field of tensile strength, which depends on the seed and not on the mesh.',
  });
