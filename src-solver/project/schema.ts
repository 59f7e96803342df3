import * as z from 'zod';
import { methodFor, methodSchema } from '../methods/registry';
import { findInconsistencies } from './consistency';
import { coreSchema } from './core';
import type { Finding } from './errors';
import { checkCrystals } from './rules/crystals';
import { refuseFacetMaterials } from './rules/explicit';
import { checkFlowKeys } from './rules/flow';
import { refuseLevelSetMaterials } from './rules/level-set';
import { checkOptionalKeys } from './rules/method-support';

export const projectSchema = coreSchema.extend({ method: methodSchema.prefault({ type: 'finite-elements' }) });

/** A validated project with every default filled in. */
export type Project = z.output<typeof projectSchema>;
/** A project as it is written in a file. */
export type ProjectInput = z.input<typeof projectSchema>;

/** The rules between keys that all methods share, and then those of the project's own. */
export function checkRules(project: Project): Finding[] {
  const method = methodFor(project.method);
  const shared = findInconsistencies(project, !method.needsNoMeshSettings, !method.meshesGrainsItself);
  shared.push(...checkOptionalKeys(project, method.takes));
  shared.push(...checkCrystals(project, project.method.type === 'crystal-lattice'));
  shared.push(...checkFlowKeys(project, project.method.type));
  if (project.method.type !== 'ldpm') shared.push(...refuseFacetMaterials(project));
  if (project.method.type !== 'thick-level-set') shared.push(...refuseLevelSetMaterials(project));
  return shared.length > 0 ? shared : [...(method.check?.(project, project.method) ?? [])];
}
