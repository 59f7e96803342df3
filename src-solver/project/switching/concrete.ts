/** The four numbers that every cracking material comes down to. */
import { isCracking, type CrackingMaterial } from '../../materials/damage-materials';
import { smearedWidth } from '../../materials/isotropic-damage/law';
import type { Material } from '../../materials/registry';
import { elasticConstants, resolveParameters, type LdpmMaterial } from '../../methods/ldpm/material/parameters';
import type { UnitSystem } from '../../schema/units';
import type { Project } from '../schema';
import { facetRatios } from './facet-ratios';

export interface Concrete {
  youngsModulus: number;
  poissonRatio: number;
  density?: number;
  tensileStrength: number;
  fractureEnergy: number;
  softening: 'exponential' | 'linear';
  /** Why ft or Gf is only an estimate, if it is. */
  doubt?: string;
}

function ofSmeared(material: CrackingMaterial, elementSize: number): Concrete {
  const { youngsModulus, poissonRatio, density, tensileStrength, softening, regularization } = material;
  const given = { youngsModulus, poissonRatio, density, tensileStrength, softening: softening.type };
  if (softening.fractureEnergy !== undefined) return { ...given, fractureEnergy: softening.fractureEnergy };
  const failure = 'failureStrain' in softening ? (softening.failureStrain ?? 0) : 0;
  const width = smearedWidth(regularization) ?? elementSize;
  const strain = softening.type === 'linear' ? failure / 2 : failure - tensileStrength / youngsModulus / 2;
  const doubt = 'Gf is estimated from the failure strain and the width of a crack';
  return { ...given, fractureEnergy: tensileStrength * strain * width, doubt };
}

function ofFacets(material: LdpmMaterial, units: UnitSystem, smallestParticle: number): Concrete {
  const [youngsModulus, poissonRatio] = elasticConstants(material, units);
  const { density, tensileStrength, characteristicLength, normalModulus } = resolveParameters(material, units);
  const { strength, energy } = facetRatios(characteristicLength / smallestParticle, poissonRatio);
  return {
    ...{ youngsModulus, poissonRatio, density, softening: 'exponential' },
    tensileStrength: Number((strength * tensileStrength).toPrecision(4)),
    fractureEnergy: (energy * tensileStrength ** 2 * characteristicLength) / (2 * normalModulus),
    doubt: 'ft and Gf are estimated from those of a facet, by ratios measured with the preset’s shear',
  };
}

/** Undefined for a material that does not crack in tension, or is no continuum. */
export function concreteOf(material: Material, { units, method }: Project, elementSize: number): Concrete | undefined {
  if (isCracking(material)) return ofSmeared(material, elementSize);
  if (material.type === 'ldpm') return method.type === 'ldpm' ? ofFacets(material, units, method.minSize) : undefined;
  if (material.type === 'level-set-damage' && !material.plasticity) {
    const { youngsModulus, poissonRatio, density, tensileStrength, fractureEnergy, softening } = material;
    const given = { youngsModulus, poissonRatio, density, tensileStrength, fractureEnergy };
    if (softening !== 'brittle') return { ...given, softening };
    return { ...given, softening: 'linear', doubt: 'the brittle crack had no softening law' };
  }
  if (material.type !== 'embedded-crack' || material.plasticity || !('fractureEnergy' in material.law))
    return undefined;
  const { youngsModulus, poissonRatio, density, law } = material;
  const softening = law.type === 'piecewise-linear' ? 'linear' : 'exponential';
  const { tensileStrength, fractureEnergy } = law;
  return { youngsModulus, poissonRatio, density, tensileStrength, fractureEnergy, softening };
}

/** Hillerborg's E Gf / ft². */
export function characteristicLength({ youngsModulus, fractureEnergy, tensileStrength }: Concrete): number {
  return (youngsModulus * fractureEnergy) / tensileStrength ** 2;
}
