/** A method, in two halves: a declaration that loads no numerics, and a solver that is loaded when it is needed. */
import type * as z from 'zod';
import type { Analysis } from '../drivers/analysis';
import type { Kernel } from '../math/workers';
import type { Mesh } from '../mesh/mesh';
import type { MethodContext } from '../model/context';
import type { ProjectCore } from '../model/project-core';
import type { System } from '../model/system';
import type { Finding } from '../schema/errors';
import type { Feature } from './features';

/** Each of these refuses or warns about a model that the method cannot solve well. */
type Solving<Settings> =
  | {
      /** For the static and the Newmark driver. */
      createSystem(project: ProjectCore, settings: Settings, mesh: Mesh, context: MethodContext): System;
    }
  | {
      /** For a method that chooses or combines the drivers itself. */
      createAnalysis(project: ProjectCore, settings: Settings, mesh: Mesh, context: MethodContext): Analysis;
    };

export type Solver<Declaration extends z.ZodObject = z.ZodObject> = Solving<z.output<Declaration>> & {
  /** In place of the shared meshers. A resumed run reads this mesh from its folder. */
  discretise?(project: ProjectCore, settings: z.output<Declaration>, context: MethodContext): Mesh;
  /** Its own loops that worker threads share. */
  kernels?: readonly Kernel[];
};

/** A way to solve a specimen. Drivers, files and forms are shared. */
export interface Method<Declaration extends z.ZodObject = z.ZodObject> {
  /** Declared with `variant`, whose type is the method's name in a project. */
  parameters: Declaration;
  /** Whether it does without the project's mesh settings. */
  needsNoMeshSettings?: boolean;
  /** Which it honours of the keys and materials that not every method can. A project with one of the others is refused. */
  takes?: readonly Feature[];
  /** Whether the project's mesh need not follow the grains. */
  meshesGrainsItself?: boolean;
  /** Its own rules between keys, which need no mesh. */
  check?(project: ProjectCore, settings: z.output<Declaration>): Iterable<Finding>;
  load(): Promise<{ solver: Solver<Declaration> }>;
}

export const defineMethod = <Declaration extends z.ZodObject>(method: Method<Declaration>): Method<Declaration> =>
  method;
