/** Rules for the methods that pack particles of their own. */
import type { KeyPath } from '../schema/errors';
import { finding, type Findings } from '../schema/findings';
import { checkAggregates } from '../schema/rules/shape';
import type { ProjectCore } from './project-core';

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
