import { aggregateFraction } from '../../geometry/aggregates/particles';
import { checkDensities, usedMaterials } from '../../model/material-rules';
import { checkParticleGrading, checkParticleSpecimen, checkStageTypes } from '../../model/method-rules';
import type { ProjectCore } from '../../model/project-core';
import { finding, type Findings } from '../../schema/findings';
import type { ParticleSettings } from '../../schema/sections/particles';
import { missingParameters, type LdpmMaterial } from './material/parameters';

export const checkGrading = (settings: ParticleSettings): Findings => checkParticleGrading(settings, ['method']);

function* checkMaterial(name: string, material: LdpmMaterial): Findings {
  for (const key of missingParameters(material))
    yield finding(['materials', name, key], 'is missing', 'Give it, or name a preset');
  for (const [key, other] of [
    ['youngsModulus', 'normalModulus'],
    ['poissonRatio', 'shearCoupling'],
  ] as const) {
    if (material[key] !== undefined && material[other] !== undefined)
      yield finding(['materials', name, key], `stands for ${other}, which is given too`, 'Give only one of them');
  }
}

export function* checkLdpm(project: ProjectCore, settings: ParticleSettings): Findings {
  yield* checkParticleSpecimen(project);
  if (project.mesh) yield finding(['mesh'], 'this method makes its own mesh between the particles', 'Remove this');
  if (aggregateFraction(settings.mix, project.units) <= 0)
    yield finding(
      ['method', 'mix'],
      'cement, water and air leave no room for aggregate',
      'Check the unit of the cement',
    );
  yield* checkGrading(settings);
  for (const [name, material] of usedMaterials(project)) {
    if (material.type === 'ldpm') yield* checkMaterial(name, material);
    else if (material.type !== 'elastic')
      yield finding(['materials', name, 'type'], `particles cannot use ${material.type}`, 'Use ldpm or elastic');
  }
  yield* checkDensities(project);
  yield* checkStageTypes(
    project,
    'dynamic',
    'LDPM is solved in time',
    'Use dynamic, and for a slow test set quasiStatic',
  );
}
