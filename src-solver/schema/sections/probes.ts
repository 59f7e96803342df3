import * as z from 'zod';
import { point, variant } from '../parameters';

const ends = {
  from: point('From', 'Where it starts, in the undeformed body.'),
  to: point('To', 'Where it ends, in the undeformed body.', [100, 0]),
};

export const probeSchema = z
  .discriminatedUnion('type', [
    variant(
      'point',
      { title: 'Point', description: 'A point of the material, at which any field is plotted through the steps.' },
      { at: point('At', 'Its place in the undeformed body.') },
    ),
    variant(
      'line',
      { title: 'Line', description: 'A line of the material, along which fields and the spacing of cracks are read.' },
      ends,
    ),
    variant(
      'gauge',
      { title: 'Virtual gauge', description: 'How far two points of the material move apart along their line.' },
      ends,
    ),
  ])
  .meta({ title: 'Probe' });

export type Probe = z.output<typeof probeSchema>;
