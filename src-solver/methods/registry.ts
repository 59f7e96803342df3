import * as z from 'zod';
import { discontinuousCells } from './discontinuous-cells';
import { augmentedElements } from './embedded/augmented';
import { embeddedQuad } from './embedded/quad';
import { embeddedReturnMapping } from './embedded/return-mapping';
import { finiteElements } from './finite-elements';
import { ldpm } from './ldpm';
import type { Method } from './method';

const METHODS = [
  finiteElements,
  embeddedQuad,
  embeddedReturnMapping,
  augmentedElements,
  ldpm,
  discontinuousCells,
] as const;

type Declarations<Methods> = {
  -readonly [Index in keyof Methods]: Methods[Index] extends Method<infer Declaration> ? Declaration : never;
};

export const methodSchema = z
  .discriminatedUnion('type', METHODS.map(({ parameters }) => parameters) as Declarations<typeof METHODS>)
  .meta({ title: 'Method', description: 'How the specimen is discretised and solved.' });

export function methodFor(settings: z.output<typeof methodSchema>): Method {
  return METHODS.find(({ parameters }) => parameters.shape.type.value === settings.type) as Method;
}
