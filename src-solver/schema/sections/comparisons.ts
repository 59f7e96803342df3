import * as z from 'zod';
import { flag, real, reference } from '../parameters';
import { tableSource, text } from './table-source';

const column = (title: string, what: string): z.ZodString =>
  text(title, `The name of the column of ${what}, or its position counted from 1.`);

const monitor = (axis: string): z.ZodString =>
  reference('monitor', `${axis} axis`, 'The monitor that the measurement corresponds to.');

const limit = (title: string, side: string): z.ZodOptional<z.ZodNumber> =>
  real({
    title,
    description: `Rows ${side} this are left out, before any zero or shift. In the unit of the file’s values, after the sign.`,
    quantity: 'ratio',
    initial: 0,
  }).optional();

const conversion = {
  unit: text('Unit', 'The unit of the values, such as kN or µm; by default the one that the file states.').optional(),
  factor: real({
    title: 'Factor',
    description: 'In place of a unit: how many N or mm one of the values is, such as an area for a stress.',
    quantity: 'ratio',
    above: 0,
    initial: 1,
  }).optional(),
  offset: real({
    title: 'Shift',
    description: 'Added to each value, after its sign and its zero. In the unit of the file’s values.',
    quantity: 'ratio',
    initial: 0,
  }).optional(),
  zero: flag('Start at zero', 'Subtracts the first value, such as a gauge’s reading before loading.').optional(),
  flipSign: flag('Flip the sign', 'For a machine that records compression as negative.').default(false),
};

export const comparisonSchema = z
  .strictObject({
    ...tableSource,
    where: z
      .strictObject({ column: column('Column', 'labels'), equals: text('Equals', 'The label of the rows to take.') })
      .meta({ title: 'Only rows where', description: 'Picks one curve from a table that lists several.' })
      .optional(),
    x: z
      .strictObject({
        monitor: monitor('Horizontal'),
        column: column('Column', 'values'),
        ...conversion,
        from: limit('From', 'below'),
        to: limit('Up to', 'above'),
      })
      .meta({ title: 'Horizontal', description: 'Usually an opening or a deflection.' }),
    y: z
      .strictObject({
        monitor: monitor('Vertical'),
        column: column('Line', 'the line').optional(),
        lower: column('Band from', 'the lower edge of a band').optional(),
        upper: column('Band to', 'its upper edge').optional(),
        ...conversion,
      })
      .meta({ title: 'Vertical', description: 'Usually the load: a line, a band, or both.' }),
  })
  .meta({ title: 'Test curve' });

export type Comparison = z.output<typeof comparisonSchema>;
