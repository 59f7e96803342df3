import * as z from 'zod';
import { methodSchema } from '../methods/registry';
import { coreSchema } from './core';

export const projectSchema = coreSchema.extend({ method: methodSchema.prefault({ type: 'finite-elements' }) });

/** A validated project with every default filled in. */
export type Project = z.output<typeof projectSchema>;
/** A project as it is written in a file. */
export type ProjectInput = z.input<typeof projectSchema>;
