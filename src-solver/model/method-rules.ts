/** Rules that several methods have, each in its own words. */
import type { Material } from '../materials/registry';
import { isElastic } from '../materials/traits';
import type { KeyPath } from '../schema/errors';
import { finding, type Findings } from '../schema/findings';
import { checkAggregates } from '../schema/rules/shape';
import { usedMaterials } from './material-rules';
import type { ProjectCore } from './project-core';

/** `problem` is given the type of a material that a region uses and that the method does not accept. */
export function* checkMaterialTypes(
  project: ProjectCore,
  accepts: (material: Material) => boolean,
  problem: (type: string) => string,
  remedy: string,
): Findings {
  for (const [name, material] of usedMaterials(project))
    if (!accepts(material)) yield finding(['materials', name, 'type'], problem(material.type), remedy);
}

export function* checkStageTypes({ stages }: ProjectCore, accepted: string, problem: string, remedy: string): Findings {
  for (const [index, { type }] of stages.entries())
    if (type !== accepted) yield finding(['stages', index, 'type'], problem, remedy);
}

/** For a method that cannot crack. */
export function checkElastic(project: ProjectCore): Findings {
  const remedy = 'Make the material elastic, or use the method finite-elements, which takes it';
  return checkMaterialTypes(
    project,
    isElastic,
    (type) => `this method is elastic, and cannot soften as ${type} does`,
    remedy,
  );
}

export function* checkNoMeshSettings({ mesh }: ProjectCore, sizeKey: string): Findings {
  if (mesh) yield finding(['mesh'], 'this method has no use for mesh settings', `Remove them, and set ${sizeKey}`);
}

/** `path` is that of the settings, which hold the grading. */
export function* checkParticleGrading(settings: Parameters<typeof checkAggregates>[0], path: KeyPath): Findings {
  for (const fault of checkAggregates(settings)) yield { ...fault, path: [...path, ...(fault.path ?? []).slice(1)] };
}

export function* checkParticleSpecimen(project: ProjectCore): Findings {
  if (project.space.type !== 'solid')
    yield finding(['space', 'type'], 'particles need a solid', 'Use solid, with a thickness for a plane shape');
  if (project.geometry.type === 'picture')
    yield finding(['geometry', 'type'], 'particles cannot be put into a picture', 'Use a shape, a mesh or a surface');
  for (const key of ['aggregates', 'aggregateList'] as const)
    if (project[key]) yield finding([key], 'this method places its own particles', 'Remove this');
}
