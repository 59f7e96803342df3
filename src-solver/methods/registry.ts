import * as z from 'zod';
import { adaptiveMultiscale } from './adaptive-multiscale';
import { crystalLattice } from './crystal-lattice';
import { discontinuousCells } from './discontinuous-cells';
import { augmentedElements } from './embedded/augmented';
import { embeddedQuad } from './embedded/quad';
import { embeddedReturnMapping } from './embedded/return-mapping';
import { finiteElements } from './finite-elements';
import { latticeSpring } from './lattice-spring';
import { ldpm } from './ldpm';
import type { Method } from './method';
import { polygons } from './polygons';
import { voronoiCells } from './voronoi-cells';
import { ENRICHED_METHODS } from './enriched-list';
import { GROWING_METHODS } from './growing-list';
import { LEVEL_SET_METHODS } from './level-set-list';
import { COUPLED_METHODS } from './coupled-list';

const METHODS = [
  finiteElements,
  adaptiveMultiscale,
  ldpm,
  discontinuousCells,
  embeddedQuad,
  embeddedReturnMapping,
  augmentedElements,
  latticeSpring,
  voronoiCells,
  crystalLattice,
  polygons,
  ...ENRICHED_METHODS,
  ...GROWING_METHODS,
  ...LEVEL_SET_METHODS,
  ...COUPLED_METHODS,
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
