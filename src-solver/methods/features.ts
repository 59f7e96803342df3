/** Refuses what only some methods can honour: a key that a method would pass over must not look as if it had been used. */
import type { Material } from '../materials/registry';
import type { ProjectCore } from '../model/project-core';
import { finding, type Findings } from '../schema/findings';

/** The top-level keys, with what a method that does not take one cannot do. */
const CANNOT = {
  randomField: 'vary its strength',
  ties: 'tie meshes together',
  interfaces: 'take interface elements',
} as const;

const USE_FLOW = 'Use coupled-particles or homogenised-particles';

/** The materials that belong to particular methods, with what the others say of them. */
const SPECIAL_MATERIALS = {
  ldpm: ['this law is for particles', 'Use the method ldpm, or another material'],
  'cubic-crystal': ['this method takes no crystal', 'Use the method crystal-lattice'],
  'saturated-particles': ['this law is for particles with flow', `${USE_FLOW}, or another material`],
  'level-set-damage': ['only the method thick-level-set takes this', 'Use that method, or isotropic-damage'],
} satisfies { [Type in Material['type']]?: [problem: string, remedy: string] };

type SpecialMaterial = keyof typeof SPECIAL_MATERIALS;

/** A key or a material's type from above; opening control; flow stages with their monitors; or monitors of effective properties. */
export type Feature = keyof typeof CANNOT | SpecialMaterial | 'openingControl' | 'flow' | 'effectiveProperties';

const isSpecial = (type: string): type is SpecialMaterial => type in SPECIAL_MATERIALS;

export function* checkFeatures(project: ProjectCore, taken: readonly Feature[] = []): Findings {
  const lacks = (feature: Feature): boolean => !taken.includes(feature);
  for (const key of Object.keys(CANNOT) as (keyof typeof CANNOT)[]) {
    if (Object.keys(project[key] ?? {}).length > 0 && lacks(key))
      yield finding([key], `this method cannot ${CANNOT[key]}`, 'Remove it, or use finite-elements');
  }
  for (const [index, stage] of project.stages.entries()) {
    if (stage.type === 'flow' && lacks('flow'))
      yield finding(['stages', index, 'type'], 'this method solves no flow in time', `${USE_FLOW}, or another stage`);
    if (stage.type === 'static' && stage.control.type === 'opening' && lacks('openingControl'))
      yield finding(
        ['stages', index, 'control', 'type'],
        'this method cannot control the opening of its cracks',
        'Use gauge or dissipation control, or the method shifted-fracture',
      );
  }
  for (const [name, { type }] of Object.entries(project.materials)) {
    if (isSpecial(type) && lacks(type)) yield finding(['materials', name, 'type'], ...SPECIAL_MATERIALS[type]);
  }
  for (const [name, { type }] of Object.entries(project.monitors)) {
    const path = ['monitors', name, 'type'];
    if ((type === 'pore-pressure' || type === 'flow') && lacks('flow'))
      yield finding(path, `this method has no ${type} monitor`, `${USE_FLOW}, or remove it`);
    if (type === 'effective' && lacks('effectiveProperties'))
      yield finding(path, 'this method finds no effective properties', 'Use periodic-cell, or remove it');
  }
}
