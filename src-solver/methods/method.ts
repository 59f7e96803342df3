import type * as z from 'zod';
import type { System } from '../analysis/system';
import type { Backend } from '../linear/backend';
import type { Warn } from '../mesh/groups';
import type { Mesh } from '../mesh/mesh';
import type { ProjectCore } from '../project/core';

/** A way to solve a specimen. It brings its parameters and a system; drivers, files and forms are shared. */
export interface Method<Declaration extends z.ZodObject = z.ZodObject> {
  /** Declared with `variant`, whose type is the method's name in a project. */
  parameters: Declaration;
  /** Refuses or warns about a model that this method cannot solve well. */
  createSystem(
    project: ProjectCore,
    settings: z.output<Declaration>,
    mesh: Mesh,
    context: { warn: Warn; backend: Backend },
  ): System;
}
