import * as z from 'zod';
import { loadMaterials, registerMaterial } from '../materials/registry';
import { childOf, type JsonObject } from '../schema/json';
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

/** In the order of the forms and the reference. */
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

export const DEFAULT_METHOD = 'finite-elements';

type AnyParameters = (typeof METHODS)[number]['parameters'];
export type MethodSchema = z.ZodDiscriminatedUnion<[AnyParameters, ...AnyParameters[]], 'type'>;
export type OwnMaterialSchema = NonNullable<(typeof METHODS)[number]['materials']>[number]['parameters'];

const registered = new Map<string, Method>();
const solvers = new WeakMap<Method, Solver>();
let schema: MethodSchema | undefined;

/** Adds a method and its materials, on this thread only. Returns a function that removes them again. */
export function registerMethod(method: Method): () => void {
  const type = method.parameters.shape.type.value;
  if (registered.has(type)) throw new Error(`There is a method "${type}" already`);
  const removals = method.materials?.map(registerMaterial);
  registered.set(type, method);
  schema = undefined;
  return () => {
    removals?.forEach((remove) => remove());
    registered.delete(type);
    schema = undefined;
  };
}

METHODS.forEach(registerMethod);

/** The same object until a method is registered or removed. */
export function methodSchema(): MethodSchema {
  schema ??= z
    .discriminatedUnion('type', Array.from(registered.values(), ({ parameters }) => parameters) as [AnyParameters])
    .meta({ title: 'Method', description: 'How the specimen is discretised and solved.' });
  return schema;
}

export const methodTypes = (): string[] => [...registered.keys()];
export const methodFor = ({ type }: { type: string }): Method => registered.get(type) as Method;

/** For a project that may be invalid. Undefined if there is no method of its type. */
export const methodIn = ({ method }: JsonObject): Method | undefined =>
  registered.get(String(childOf(method, 'type') ?? DEFAULT_METHOD));

/** Loads the solvers of these methods, by default of all, and every material: a method may derive one from another. */
export async function loadNumerics(types = methodTypes()): Promise<void> {
  await loadMaterials();
  for (const method of types.map((type) => methodFor({ type }))) solvers.set(method, (await method.load()).solver);
}

export function solverFor(settings: { type: string }): Solver {
  const solver = solvers.get(methodFor(settings));
  if (!solver) throw new Error(`The method "${settings.type}" has not been loaded: await loadNumerics() first`);
  return solver;
}
