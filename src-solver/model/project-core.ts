import type { Material } from '../materials/registry';
import type { Specimen } from '../schema/specimen';

/** Everything in a project that does not depend on the method. */
export interface ProjectCore extends Specimen {
  materials: Record<string, Material>;
}
