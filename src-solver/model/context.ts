import type { Mesostructure } from '../geometry/aggregates/mesostructure';
import type { Solid } from '../geometry/specimens/solids';
import type { Backend } from '../linear/backend';
import type { Stopwatch } from '../math/stopwatch';
import type { Warn } from '../mesh/groups';
import type { Mesh } from '../mesh/mesh';
import type { KeyPath } from '../schema/errors';
import type { Grading } from '../schema/sections/aggregates';

/** What the runtime lends to a method while it builds its model. */
export interface MethodContext {
  warn: Warn;
  backend: Backend;
  stopwatch: Stopwatch;
  report(activity: string, fraction: number): void;
  /** A line for the run's log. */
  inform?(line: string): void;
  /** The project's grains, placed or read at the first call. */
  grains(): Mesostructure | undefined;
  /** The mesh that the shared meshers make of the project's shape, without grains unless they are given. */
  meshShape(grains?: Mesostructure): Mesh;
  /** The body of a solid specimen; undefined for a plane one, a mesh or a picture. */
  solid(): Solid | undefined;
  /** With sieves in place of a sieve file. `key` is where the project has it. */
  readGrading(grading: Grading, key: KeyPath): Grading;
}
