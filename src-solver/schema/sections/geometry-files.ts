/** Specimens that come from other programs' files. */
import * as z from 'zod';
import { choice, flag, integer, real, reference, size, variant } from '../parameters';
import { text } from './table-source';

export const fileScale = real({
  title: 'Scale',
  description: "The length of the file's unit in the project's unit.",
  quantity: 'length',
  above: 0,
});

export const meshFile = variant(
  'mesh-file',
  { title: 'Mesh file', description: 'A mesh made by another program, with the groups that it names.' },
  {
    path: reference('file', 'File', 'A .msh, .inp, .vtu, .k, .bdf or .unv file, relative to the project.'),
    scale: fileScale.default(1),
  },
);

export const stlFile = variant(
  'stl-file',
  { title: 'STL surface', description: 'A solid given by its closed surface.' },
  { path: reference('file', 'File', 'The STL file, relative to the project.'), scale: fileScale.default(1) },
);

export const stepFile = variant(
  'step-file',
  { title: 'STEP solid', description: 'A solid from a CAD program, read by Gmsh. Groups: face1, face2, ….' },
  {
    path: reference('file', 'File', 'The STEP file, relative to the project.'),
    scale: fileScale
      .meta({
        description:
          "The length in the project's unit of what the file states as a millimetre; by default a millimetre.",
        initial: 1,
      })
      .optional(),
  },
);

export const dxfFile = variant(
  'dxf-file',
  {
    title: 'DXF drawing',
    description: 'A plane outline with holes. Groups: its layers, edge1, edge2, …, hole1, hole2, ….',
  },
  {
    path: reference('file', 'File', 'The DXF file, relative to the project.'),
    scale: fileScale
      .meta({
        description: "The length of the drawing's unit in the project's; by default as the drawing states it.",
        initial: 1,
      })
      .optional(),
    layers: z
      .array(text('Layer', 'The name of a layer.'))
      .meta({ title: 'Layers', description: 'The layers that hold the outline; by default all that are visible.' })
      .optional(),
    grainLayers: z
      .array(text('Layer', 'The name of a layer.'))
      .meta({
        title: 'Layers of grains',
        description: 'Their closed curves make the group aggregates, and may reach beyond the outline.',
      })
      .optional(),
    regionLayers: z
      .array(text('Layer', 'The name of a layer.'))
      .meta({
        title: 'Layers of regions',
        description: 'What the closed curves of each enclose is a group, named as the layer.',
      })
      .optional(),
    body: z
      .array(z.number())
      .length(2)
      .meta({
        title: 'Point in the body',
        description: 'In the drawing’s unit. It picks one of several bodies; by default the largest is taken.',
        initial: [0, 0],
      })
      .optional(),
    gap: real({
      title: 'Widest gap',
      description:
        'In the drawing’s unit. Two loose ends this close are joined; by default a thousandth of the drawing’s size.',
      quantity: 'ratio',
      atLeast: 0,
      initial: 0.1,
    }).optional(),
  },
);

const level = (title: string, description: string): z.ZodOptional<z.ZodNumber> =>
  real({ title, description, quantity: 'ratio' }).optional();

const pixelCount = z.number().int().gte(1);
const kept = (title: string): z.ZodOptional<z.ZodArray<z.ZodNumber>> =>
  z
    .array(pixelCount)
    .length(2)
    .meta({ title, description: 'The first and the last to keep, counted from 1.', initial: [1, 100] })
    .optional();

export const SAMPLES = ['uint8', 'int8', 'uint16', 'int16', 'uint32', 'int32', 'float32', 'float64'] as const;

export const rawLayout = z
  .strictObject({
    size: z
      .array(pixelCount)
      .min(2)
      .max(3)
      .meta({ title: 'Size', description: 'Columns, rows and slices.', initial: [256, 256, 256] }),
    sample: choice(SAMPLES, 'Sample', 'By default uint8 or uint16, as the length of the file shows.').optional(),
    bigEndian: flag('Big-endian', 'The most significant byte comes first.').optional(),
    headerBytes: integer({
      title: 'Header',
      description: 'The bytes before the first sample.',
      atLeast: 0,
      initial: 0,
    }).optional(),
  })
  .meta({
    title: 'Raw layout',
    description: 'For a file of bare samples, unless its name has it, as in core_512x512x300_uint16.raw.',
  });

export type RawLayout = z.output<typeof rawLayout>;

const phase = z
  .strictObject({
    name: text('Name', 'The group that its elements form.'),
    grey: level('Grey level', 'Its level, or the lowest of a range.'),
    greyTo: level('Up to grey', 'The highest level of the range.'),
    greyBelow: level('Below grey', 'In place of the highest level: the first that is beyond the range.'),
    colour: z
      .string()
      .regex(/^#[\da-fA-F]{6}$/)
      .meta({ title: 'Colour', description: 'Its colour as #rrggbb, in place of grey levels.', initial: '#ff0000' })
      .optional(),
    void: flag('Void', 'Pores and background get no elements.').default(false),
  })
  .meta({ title: 'Phase', initial: { name: 'mortar', grey: 0 } });

export const picture = variant(
  'picture',
  {
    title: 'Picture or CT stack',
    description:
      'A segmented section or stack of slices, with its lower left corner at the origin and a group for each phase.',
  },
  {
    path: reference(
      'file',
      'File',
      'A PNG, TIFF, BMP, JPEG, .npy or .raw file, or a folder of slices, relative to the project.',
    ),
    raw: rawLayout.optional(),
    crop: z
      .strictObject({ columns: kept('Columns'), rows: kept('Rows from the top'), slices: kept('Slices') })
      .meta({ title: 'Crop', description: 'The part of the picture that is the specimen.' })
      .optional(),
    pixelSize: size('Pixel size', 'The side of one pixel on the specimen.', 0.5),
    sliceSpacing: size('Slice spacing', 'The distance between slices; by default the pixel size.', 0.5).optional(),
    pixelsPerElement: integer({
      title: 'Pixels per element',
      description: 'Along each side; an element takes the phase that most of its pixels have.',
      atLeast: 1,
    }).default(1),
    phases: z
      .array(phase)
      .max(200)
      .meta({ title: 'Phases', description: 'Without any, each value is a group, such as phase_255 or phase_ff0000.' })
      .default([]),
    interfacesAround: text('Interfaces around', 'A phase to bond by the group interfaces.').optional(),
  },
);
