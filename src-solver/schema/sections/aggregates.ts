import * as z from 'zod';
import { choice, flag, real, reference, size, variant } from '../parameters';
import { fileScale } from './geometry-files';
import { ballSelection, boxSelection } from './selection';
import { tableSource, text } from './table-source';

const sieve = z.strictObject({
  size: size('Sieve', 'The aperture of the sieve.', 8),
  passing: real({
    title: 'Passing',
    description: 'The fraction of all aggregate that passes it.',
    quantity: 'percent',
    atLeast: 0,
    atMost: 100,
    initial: 100,
  }),
});

const sieveFile = variant(
  'sieve-file',
  { title: 'Sieve curve from a file', description: 'A laboratory’s table, read anew for every run.' },
  {
    ...tableSource,
    sizeColumn: text('Column of sizes', 'Its name or position; needed if the header does not show it.').optional(),
    sizeUnit: text('Unit of sizes', 'Such as mm or µm; by default the one that the file states.').optional(),
    shareColumn: text('Column of fractions', 'Its name or position; needed if the header does not show it.').optional(),
    shares: choice(
      ['passing', 'retained', 'cumulative-retained'],
      'Fractions',
      'What the column holds, as masses or in per cent of the whole sample; by default what passes.',
    ).optional(),
  },
);

const interfaces = flag(
  'Interfaces',
  'Put zero-thickness elements around each grain; without them the bond is perfect.',
).default(true);

const gradingSchema = z
  .discriminatedUnion('type', [
    variant(
      'fuller',
      {
        title: 'Fuller curve',
        description: 'The fraction passing a sieve d is (d / dmax) to the power of the exponent.',
      },
      {
        maxSize: size('Largest grain', 'The sieve that all aggregate passes.', 16).meta({ symbol: 'dmax' }),
        exponent: real({
          title: 'Exponent',
          description: 'Smaller values give more fines.',
          symbol: 'n',
          quantity: 'ratio',
          above: 0,
          atMost: 2,
        }).default(0.5),
      },
    ),
    variant(
      'sieve',
      {
        title: 'Sieve curve',
        description: 'A measured curve, taken as straight between sieves on a logarithmic scale.',
      },
      {
        sieves: z
          .array(sieve)
          .min(2)
          .meta({
            title: 'Sieves',
            description: 'In any order; the largest must pass 100%.',
            initial: [2, 4, 8, 16].map((aperture, index) => ({ size: aperture, passing: [42, 56, 76, 100][index] })),
          }),
      },
    ),
    sieveFile,
  ])
  .meta({ title: 'Grading', description: 'The sizes of all the aggregate in the mix, fines included.' });

const poresSchema = z
  .strictObject({
    volumeFraction: real({
      title: 'Volume fraction',
      description: 'The fraction of the concrete that is air.',
      quantity: 'ratio',
      above: 0,
      below: 1,
      initial: 0.02,
    }),
    minSize: size('Smallest pore', 'Its diameter.', 2),
    maxSize: size('Largest pore', 'Its diameter. The volume is spread evenly over the logarithm of the size.', 4),
  })
  .meta({ title: 'Pores', description: 'Round voids, placed after the grains and with the same clearance.' });

export const aggregatesSchema = z
  .strictObject({
    shape: choice(
      ['ellipsoids', 'circles', 'ellipses', 'polygons', 'spheres', 'polyhedra'],
      'Grain shape',
      'Ellipsoids and spheres are placed in space, and cut by the plane of a 2D model. Polyhedra are for solids; the others for the plane.',
    ).default('ellipsoids'),
    grading: gradingSchema,
    volumeFraction: real({
      title: 'Volume fraction',
      description: 'The fraction of the concrete that is aggregate, including the fines that are not placed.',
      quantity: 'ratio',
      above: 0,
      below: 1,
      initial: 0.7,
    }),
    minSize: size('Smallest grain', 'Finer aggregate is not placed: it counts as part of the mortar.', 4),
    minSection: size(
      'Smallest section',
      'In a plane model, a cut through a grain that is narrower counts as mortar; by default a quarter of the smallest grain.',
      4,
    ).optional(),
    elongation: real({
      title: 'Elongation',
      description: 'The largest ratio of a grain’s longest axis to its shortest; 1 gives spheres.',
      symbol: 'η13',
      quantity: 'ratio',
      atLeast: 1,
      atMost: 10,
    }).default(2),
    clearance: real({
      title: 'Clearance',
      description: 'The least mortar between grains and at the surface; by default a tenth of the smallest grain.',
      quantity: 'length',
      atLeast: 0,
      initial: 0.4,
    }).optional(),
    relativeClearance: real({
      title: 'Relative clearance',
      description: 'Further mortar around each grain as it is placed, as a fraction of its middle radius.',
      symbol: 'εr',
      quantity: 'ratio',
      atLeast: 0,
      atMost: 1,
    }).default(0),
    zone: z
      .discriminatedUnion('type', [boxSelection, ballSelection])
      .meta({
        title: 'Zone',
        description: 'Place grains here only. The rest of the specimen is the group homogeneous.',
      })
      .optional(),
    pores: poresSchema.optional(),
    interfaces,
  })
  .meta({
    title: 'Aggregates',
    description: 'Grains placed at random. They bring the groups aggregates, mortar, interfaces and homogeneous.',
  });

export const aggregateListSchema = z
  .strictObject({
    ...tableSource,
    path: reference('file', 'File', 'A table with the columns x, y, z and r1, r2, r3, relative to the project.'),
    columns: text(
      'Columns',
      'For a file without a header: the names of its columns in order, such as "x y diameter". A dash skips one.',
    ).optional(),
    scale: fileScale.default(1),
    interfaces,
  })
  .meta({
    title: 'Aggregate list',
    description:
      'Grains from a file, in place of random ones. They bring the groups aggregates, mortar and interfaces.',
  });

export type SieveSource = z.output<typeof sieveFile>;
export type Aggregates = z.output<typeof aggregatesSchema>;
export type Pores = z.output<typeof poresSchema>;
export type Grading = Aggregates['grading'];
