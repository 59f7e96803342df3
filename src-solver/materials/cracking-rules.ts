import { brief, type KeyPath } from '../schema/errors';
import { finding, type Findings } from '../schema/findings';
import type { CrackingMaterial } from './damage-materials';
import type { DamageMaterial, MaterialOf } from './registry';

export function* checkCracking(material: CrackingMaterial, path: KeyPath): Findings {
  if (material.type === 'isotropic-damage') yield* checkDamage(material, path);
  if (material.type === 'microplane') yield* checkMicroplane(material, path);
  if (material.type === 'microplane' && material.identification.type === 'given') return;
  const { softening, regularization, tensileStrength, youngsModulus } = material;
  if (regularization.type === 'crack-band' || softening.fractureEnergy === undefined) return;
  const { widthFactor = 1, radius } = regularization;
  // A point of an anisotropic law snaps back by itself well before it holds all of g elastically.
  const fraction = material.type === 'isotropic-damage' ? 2 : 0.6;
  const largestRadius = (fraction * softening.fractureEnergy * youngsModulus) / (tensileStrength ** 2 * widthFactor);
  if (radius >= largestRadius) {
    const problem = 'is so large that the elastic energy of the band exceeds Gf';
    yield finding([...path, 'regularization', 'radius'], problem, `Keep it below ${brief(largestRadius)}`);
  }
}

function* checkMicroplane({ identification, regularization }: MaterialOf<'microplane'>, path: KeyPath): Findings {
  const at = [...path, 'identification'];
  if (identification.type !== 'calibrated' && regularization.type === 'crack-band')
    yield finding(
      at,
      'a crack band derives the strains from each element’s size',
      'Use calibrated, or nonlocal regularisation',
    );
  if (identification.type === 'given' && identification.failureStrain < 2 * identification.elasticLimit)
    yield finding([...at, 'failureStrain'], 'must be at least twice the elastic limit', 'Raise it');
}

function* checkDamage(material: DamageMaterial, path: KeyPath): Findings {
  const { softening, regularization, tensileStrength, youngsModulus } = material;
  const { fractureEnergy, failureStrain } = softening;
  const threshold = tensileStrength / youngsModulus;
  const at = [...path, 'softening'];
  if (softening.type === 'exponential' && softening.residualShare && fractureEnergy !== undefined)
    yield finding([...at, 'residualShare'], 'a stress that never ends has no fracture energy', 'Give failureStrain');
  if ((fractureEnergy === undefined) === (failureStrain === undefined)) {
    yield finding(at, 'needs either fractureEnergy or failureStrain', 'Give exactly one of them');
  } else if (failureStrain !== undefined) {
    if (regularization.type === 'crack-band') {
      yield finding(
        [...at, 'failureStrain'],
        'a crack band derives this from the fracture energy',
        'Give fractureEnergy instead',
      );
    } else if (failureStrain <= threshold) {
      yield finding([...at, 'failureStrain'], `must be above ft / E = ${brief(threshold)}`, 'Raise it');
    }
  }
}
