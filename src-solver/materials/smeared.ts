/** The rule and the reduction that all materials with smeared cracks share. */
import { brief, type KeyPath } from '../schema/errors';
import { finding, type Findings } from '../schema/findings';
import type { Concrete, Discretisation } from './material';
import { smearedWidth, type DeclaredRegularization } from './regularization';

export interface SmearedMaterial {
  youngsModulus: number;
  poissonRatio: number;
  density?: number;
  tensileStrength: number;
  softening: { type: Concrete['softening']; fractureEnergy?: number; failureStrain?: number };
  regularization: DeclaredRegularization;
}

/**
 * `widest` is the widest band that the law can have, over E Gf / ft². That is 2 for scalar damage; a point of an
 * anisotropic law snaps back by itself well before it stores all of its fracture energy elastically.
 */
export function* checkRadius(material: SmearedMaterial, path: KeyPath, widest = 0.6): Findings {
  const { softening, regularization, tensileStrength, youngsModulus } = material;
  if (regularization.type === 'crack-band' || softening.fractureEnergy === undefined) return;
  const { widthFactor = 1, radius } = regularization;
  const largestRadius = (widest * softening.fractureEnergy * youngsModulus) / (tensileStrength ** 2 * widthFactor);
  if (radius >= largestRadius) {
    const problem = 'is so large that the elastic energy of the band exceeds Gf';
    yield finding([...path, 'regularization', 'radius'], problem, `Keep it below ${brief(largestRadius)}`);
  }
}

export function smearedConcrete(material: SmearedMaterial, { elementSize }: Discretisation): Concrete {
  const { youngsModulus, poissonRatio, density, tensileStrength, softening, regularization } = material;
  const { type, fractureEnergy, failureStrain = 0 } = softening;
  const given = { youngsModulus, poissonRatio, density, tensileStrength, softening: type };
  if (fractureEnergy !== undefined) return { ...given, fractureEnergy };
  const width = smearedWidth(regularization) ?? elementSize;
  const strain = type === 'linear' ? failureStrain / 2 : failureStrain - tensileStrength / youngsModulus / 2;
  const doubt = 'Gf is estimated from the failure strain and the width of a crack';
  return { ...given, fractureEnergy: tensileStrength * strain * width, doubt };
}
