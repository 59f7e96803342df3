import { definitionOf, type Material } from '../materials/registry';
import { isIsotropicSolid } from '../materials/traits';
import { finding, type Findings } from '../schema/findings';
import { dimensionOf } from '../schema/specimen';
import type { ProjectCore } from './project-core';

/** The rules that each material declares. */
export function* checkMaterials(project: ProjectCore): Findings {
  for (const [name, material] of Object.entries(project.materials))
    yield* definitionOf(material).check?.(material, ['materials', name], dimensionOf(project)) ?? [];
}

export function usedMaterials({ materials, regions }: ProjectCore): [string, Material][] {
  return Object.entries(materials).filter(([name]) => regions.some(({ material }) => material === name));
}

export function* checkDensities(project: ProjectCore): Findings {
  for (const [name, material] of usedMaterials(project)) {
    if (isIsotropicSolid(material) && material.density === undefined)
      yield finding(['materials', name, 'density'], 'is missing, and a dynamic stage needs it', 'Give it');
  }
}
