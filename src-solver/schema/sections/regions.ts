import * as z from 'zod';
import { reference } from '../parameters';
import { target } from './selection';

export const regionSchema = z
  .strictObject({
    on: target('On', 'The elements, or for a cohesive material or a joint the interfaces, that get the material.'),
    material: reference('material', 'Material', 'The name of one of the materials.'),
  })
  .meta({ title: 'Region' });
