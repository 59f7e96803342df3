import * as z from 'zod';
import { density } from '../../../materials/parameters';
import { real, variant } from '../../../schema/parameters';

const constant = (symbol: string, description: string, initial: number): z.ZodNumber =>
  real({ title: symbol, description, symbol, quantity: 'stress', initial });

const angle = (symbol: string, description: string): z.ZodDefault<z.ZodNumber> =>
  real({ title: `Angle ${symbol}`, description, symbol, quantity: 'angle', atLeast: -360, atMost: 360 }).default(0);

export const parameters = variant(
  'cubic-crystal',
  { title: 'Cubic crystal', description: 'Elastic, with three constants and an orientation. For a crystal lattice.' },
  {
    constants: z
      .discriminatedUnion('type', [
        variant('iron', { title: 'α-iron', description: 'bcc; C11, C12 and C44 are 230, 135 and 117 GPa.' }, {}),
        variant('niobium', { title: 'Niobium', description: 'bcc; 245, 132 and 28.4 GPa.' }, {}),
        variant('aluminium', { title: 'Aluminium', description: 'fcc; 108, 62 and 28.3 GPa.' }, {}),
        variant('copper', { title: 'Copper', description: 'fcc; 169, 122 and 75.3 GPa.' }, {}),
        variant(
          'given',
          { title: 'Given', description: 'Any stable cubic crystal.' },
          {
            c11: constant('C11', 'Stress over strain along a cube axis, with no other strain.', 230000),
            c12: constant('C12', 'The stress across that axis, over the same strain.', 135000),
            c44: constant('C44', 'The shear modulus on a cube face.', 117000),
          },
        ),
      ])
      .meta({ title: 'Constants', description: 'The elastic constants in the axes of the crystal.' }),
    orientation: z
      .strictObject({
        phi1: angle('φ1', 'The first turn, about z.'),
        Phi: angle('Φ', 'The second, about the new x.'),
        phi2: angle('φ2', 'The third, about the new z.'),
      })
      .meta({ title: 'Orientation', description: 'Bunge’s angles, which turn the specimen’s axes into the crystal’s.' })
      .prefault({}),
    density: density.optional(),
  },
);

export type CrystalMaterial = z.output<typeof parameters>;
