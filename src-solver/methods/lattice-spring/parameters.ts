import * as z from 'zod';
import { choice, flag, point, size, variant } from '../../schema/parameters';

export const parameters = variant(
  'lattice-spring',
  {
    title: 'Spring lattice (elastic)',
    description: 'A square lattice for plane stresses and for the intensity at standing cracks. It does not soften.',
  },
  {
    cellSize: size('Cell size', 'The side of a cell. A picture needs none: its pixels are the cells.', 2).optional(),
    cracks: z
      .array(
        z
          .strictObject({
            from: point('From', 'One end of the crack.'),
            to: point('To', 'Its other end.', [10, 0]),
          })
          .meta({ title: 'Crack' }),
      )
      .meta({ title: 'Cracks', description: 'Cuts along lines of the lattice. They neither grow nor close.' })
      .default([]),
    strainRecovery: choice(
      ['constant', 'bilinear'],
      'Strain recovery',
      'One strain for each cell, or a strain that varies within it and is shown at the nodes.',
    ).default('constant'),
    classical: flag(
      'Classical lattice',
      'Axial springs alone, which fixes Poisson’s ratio at 1/3 in plane stress and 1/4 in plane strain.',
    ).default(false),
  },
).meta({ initial: { type: 'lattice-spring', cellSize: 2 } });

export type LatticeSettings = z.output<typeof parameters>;
