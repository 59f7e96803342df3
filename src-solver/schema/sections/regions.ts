import * as z from 'zod';
import { flag, reference } from '../parameters';
import { target } from './selection';

export const regionSchema = z
  .strictObject({
    on: target('On', 'The elements, or for a cohesive material or a joint the interfaces, that get the material.'),
    material: reference('material', 'Material', 'The name of one of the materials.'),
    elastic: flag(
      'Stays elastic',
      'The material keeps its stiffness here and never cracks, as under a fitting.',
    ).optional(),
  })
  .meta({ title: 'Region' });
