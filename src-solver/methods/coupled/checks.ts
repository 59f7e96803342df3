import { usedMaterials } from '../../model/material-rules';
import { checkParticleGrading, checkParticleSpecimen, checkStageTypes } from '../../model/method-rules';
import type { ProjectCore } from '../../model/project-core';
import type { KeyPath } from '../../schema/errors';
import { finding, type Findings } from '../../schema/findings';
import type { FlowSettings, ParticleMix } from './parameters';

export const PARTICLES: KeyPath = ['method', 'particles'];

/** For any method that packs saturated particles. */
export function* checkParticles(project: ProjectCore, mix: ParticleMix): Findings {
  yield* checkParticleSpecimen(project);
  yield* checkParticleGrading(mix, PARTICLES);
  for (const [name, { type }] of usedMaterials(project)) {
    if (type !== 'saturated-particles')
      yield finding(['materials', name, 'type'], `these particles cannot use ${type}`, 'Use saturated-particles');
  }
}

export function* checkFlow(project: ProjectCore, { particles, constraint }: FlowSettings): Findings {
  yield* checkParticles(project, particles);
  const remedy = 'Use flow, and set steady if time plays no part';
  yield* checkStageTypes(project, 'flow', 'this method solves flow stages only', remedy);
  if (constraint === 'voigt' && project.platens?.length)
    yield finding(['platens'], 'Voigt’s constraint keeps the faces flat already', 'Remove the platens');
}
