import * as z from 'zod';
import { text } from './table-source';

const sections = (title: string, description: string): z.ZodRecord<z.ZodString, z.ZodUnknown> =>
  z.record(z.string(), z.unknown()).meta({ title, description });

export const setAsideSchema = z
  .array(
    z.strictObject({
      method: text('Method', 'The type of a method that the project has had.'),
      before: sections('Before', 'The sections that differed with that method; null stands for none.'),
      after: sections('After', 'What became of those sections, by which later edits are recognised.'),
    }),
  )
  .meta({
    title: 'Set aside',
    description: 'Written by a change of method, so that changing back loses nothing. It has no effect on a run.',
  });
