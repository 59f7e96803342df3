/** Specimens that come from other programs' files. */
import * as z from 'zod';
import { flag, integer, real, reference, size, variant } from '../parameters';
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
    path: reference('file', 'File', 'A .msh, .inp or .vtu file, relative to the project.'),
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
      .meta({ title: 'Layers', description: 'The layers that hold the outline; by default all.' })
      .optional(),
  },
);

const LEVELS = { atLeast: 0, atMost: 65535 };

const phase = z
  .strictObject({
    name: text('Name', 'The group that its elements form.'),
    grey: integer({ title: 'Grey level', description: 'Its level, or the lowest of a range.', ...LEVELS }).optional(),
    greyTo: integer({ title: 'Up to grey', description: 'The highest level of the range.', ...LEVELS }).optional(),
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
    path: reference('file', 'File', 'A PNG or TIFF file, or a folder of slices, relative to the project.'),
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
    interfacesAround: text('Interfaces around', 'A phase of a section to bond by the group interfaces.').optional(),
  },
);
