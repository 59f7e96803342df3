import { variant } from '../../schema/parameters';
import { particleSettings } from '../../schema/sections/particles';

export const parameters = variant(
  'ldpm',
  {
    title: 'Particles (LDPM)',
    description:
      'A rigid cell for each coarse grain, for concrete in tension, compression and confinement. It needs a solid, dynamic stages and an LDPM material.',
  },
  particleSettings,
);
