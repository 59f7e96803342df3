import * as z from 'zod';
import { choice } from '../parameters';
import { target } from './selection';

export const interfacesSchema = z
  .record(
    z.string().min(1).max(200),
    z
      .strictObject({
        on: target('On', 'A line or surface within the body, or some elements.'),
        where: choice(
          ['surface', 'around', 'between'],
          'Where',
          'On the faces whose nodes are all selected, around the selected elements, or between all of them.',
        ).default('surface'),
      })
      .meta({ title: 'Interface' }),
  )
  .meta({
    title: 'Interfaces',
    description: 'Places where the mesh is cut and joined by interfaces. Each name is a group, for a region to fill.',
  });
