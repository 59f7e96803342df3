import * as z from 'zod';
import { choice, integer, reference } from '../parameters';

export function text(title: string, description: string): z.ZodString {
  return z.string().min(1).meta({ title, description });
}

/** The keys that say where a table is and how to read it. */
export const tableSource = {
  path: reference('file', 'File', 'A CSV, TSV, .dat or .xlsx file, relative to the project.'),
  block: integer({
    title: 'Block',
    description: 'Which block of data or sheet, counted from 1; needed if the file has several.',
    atLeast: 1,
    initial: 1,
  }).optional(),
  decimalMark: choice(
    ['point', 'comma'],
    'Decimal mark',
    'Needed only if the numbers themselves do not show it.',
  ).optional(),
  encoding: text(
    'Encoding',
    'The code page of a file that is neither Unicode nor Windows-1252, such as shift_jis.',
  ).optional(),
};

export type DecimalMark = NonNullable<z.output<typeof tableSource.decimalMark>>;

export interface TableOptions {
  decimalMark?: DecimalMark;
  encoding?: string;
}
