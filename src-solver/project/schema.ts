import * as z from 'zod';
import { materialSchema, registerMaterial } from '../materials/registry';
import { saturatedParticles } from '../methods/coupled/material';
import { cubicCrystal } from '../methods/crystal-lattice/material';
import { checkFeatures } from '../methods/features';
import { ldpmMaterial } from '../methods/ldpm/material';
import { levelSetDamage } from '../methods/level-set/material';
import { methodFor, methodSchema } from '../methods/registry';
import type { Finding } from '../schema/errors';
import { materialsOf, specimenSchema } from '../schema/specimen';
import { findInconsistencies } from './rules/consistency';

[ldpmMaterial, cubicCrystal, levelSetDamage, saturatedParticles].forEach(registerMaterial);

export const projectSchema = specimenSchema.extend({
  materials: materialsOf(materialSchema()),
  method: methodSchema.prefault({ type: 'finite-elements' }),
});

/** A validated project with every default filled in. */
export type Project = z.output<typeof projectSchema>;
/** A project as it is written in a file. */
export type ProjectInput = z.input<typeof projectSchema>;

/** The rules between keys that all methods share, and then those of the project's own. */
export function checkRules(project: Project): Finding[] {
  const method = methodFor(project.method);
  const shared = findInconsistencies(project, !method.needsNoMeshSettings, !method.meshesGrainsItself);
  shared.push(...checkFeatures(project, method.takes));
  return shared.length > 0 ? shared : [...(method.check?.(project, project.method) ?? [])];
}
