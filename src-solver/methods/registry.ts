import * as z from 'zod';
import { adaptiveMultiscale } from './adaptive-multiscale';
import { coupledParticles } from './coupled/coupled-particles';
import { homogenisedParticles } from './coupled/homogenised-particles';
import { periodicCell } from './coupled/periodic-cell';
import { crystalLattice } from './crystal-lattice';
import { discontinuousCells } from './discontinuous-cells';
import { augmentedElements } from './embedded/augmented';
import { embeddedQuad } from './embedded/quad';
import { embeddedReturnMapping } from './embedded/return-mapping';
import { finiteElements } from './finite-elements';
import { latticeSpring } from './lattice-spring';
import { ldpm } from './ldpm';
import { thickLevelSet } from './level-set';
import type { Method, Solver } from './method';
import { phantomNodes } from './phantom-nodes';
import { polygons } from './polygons';
import { shiftedFracture } from './shifted-fracture';
import { voronoiCells } from './voronoi-cells';
import { xfem } from './xfem';
import { assumedEnhancedStrain } from './xfem/enhanced-strain';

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
  xfem,
  assumedEnhancedStrain,
  phantomNodes,
  shiftedFracture,
  thickLevelSet,
  coupledParticles,
  homogenisedParticles,
  periodicCell,
] as const;

type Declarations<Methods> = {
  -readonly [Index in keyof Methods]: Methods[Index] extends Method<infer Declaration> ? Declaration : never;
};

export const methodSchema = z
  .discriminatedUnion('type', METHODS.map(({ parameters }) => parameters) as Declarations<typeof METHODS>)
  .meta({ title: 'Method', description: 'How the specimen is discretised and solved.' });

const solvers = new WeakMap<Method, Solver>();

export function methodFor(settings: { type: string }): Method {
  return METHODS.find(({ parameters }) => parameters.shape.type.value === settings.type) as Method;
}

/** Loads the numerics of these methods, by default of all. */
export async function loadSolvers(methods: readonly Method[] = METHODS): Promise<Solver[]> {
  for (const method of methods) solvers.set(method, (await method.load()).solver);
  return methods.map((method) => solvers.get(method) as Solver);
}

export function solverFor(settings: { type: string }): Solver {
  const solver = solvers.get(methodFor(settings));
  if (!solver) throw new Error(`the solver of ${settings.type} is not loaded: await loadSolvers() first`);
  return solver;
}
