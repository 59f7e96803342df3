import type * as z from 'zod';
import { choice, integer, variant } from '../../schema/parameters';

export const parameters = variant(
  'crystal-lattice',
  {
    title: 'Crystal lattice (elastic)',
    description: 'Bonded particles in a bcc or fcc packing, for one cubic crystal. It does not soften.',
  },
  {
    cellsAcross: integer({
      title: 'Cells across',
      description: 'Cubic cells along the shortest side of the specimen. Each holds two particles, or four in fcc.',
      atLeast: 3,
    }).default(24),
    packing: choice(['bcc', 'fcc'], 'Packing', 'By default that of the named crystal, and else bcc.').optional(),
    surfaceLayers: integer({
      title: 'Surface layers',
      description: 'Particles this many bonds from the outside form the group surface, and the others interior.',
      atLeast: 1,
      atMost: 20,
    }).default(2),
  },
);

export type CrystalSettings = z.output<typeof parameters>;
