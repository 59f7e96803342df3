/** The four numbers that every cracking material comes down to. */
import { elasticConstants, resolveParameters } from '../../project/sections/ldpm-material';
import { isCracking, type CrackingMaterial } from '../../project/sections/damage-materials';
import type { Material } from '../../project/sections/materials';
import type { UnitSystem } from '../../project/units';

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

/** A nonlocal crack dissipates about as much as a band this many radii wide. */
const USUAL_WIDTH_FACTOR = 1.76;

export const FACET_DOUBT = 'facets also slide and crush, so a specimen of them is stronger and tougher than one facet';

function ofSmeared(material: CrackingMaterial, elementSize: number): Concrete {
  const { youngsModulus, poissonRatio, density, tensileStrength, softening, regularization } = material;
  const given = { youngsModulus, poissonRatio, density, tensileStrength, softening: softening.type };
  if (softening.fractureEnergy !== undefined) return { ...given, fractureEnergy: softening.fractureEnergy };
  const failure = 'failureStrain' in softening ? (softening.failureStrain ?? 0) : 0;
  const width =
    regularization.type === 'crack-band'
      ? elementSize
      : (regularization.widthFactor ?? USUAL_WIDTH_FACTOR) * regularization.radius;
  const strain = softening.type === 'linear' ? failure / 2 : failure - tensileStrength / youngsModulus / 2;
  const doubt = 'Gf is estimated from the failure strain and the width of a crack';
  return { ...given, fractureEnergy: tensileStrength * strain * width, doubt };
}

/** Undefined for a material that does not crack in tension, or is no continuum. */
export function concreteOf(material: Material, units: UnitSystem, elementSize: number): Concrete | undefined {
  if (isCracking(material)) return ofSmeared(material, elementSize);
  if (material.type === 'ldpm') {
    const [youngsModulus, poissonRatio] = elasticConstants(material, units);
    const { density, tensileStrength, characteristicLength, normalModulus } = resolveParameters(material, units);
    const fractureEnergy = (tensileStrength ** 2 * characteristicLength) / (2 * normalModulus);
    const facet = { tensileStrength, fractureEnergy, doubt: FACET_DOUBT };
    return { youngsModulus, poissonRatio, density, ...facet, softening: 'exponential' };
  }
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
