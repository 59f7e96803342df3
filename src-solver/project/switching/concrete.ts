/** The four numbers that every cracking material comes down to. */
import type { Concrete } from '../../materials/material';
import { definitionOf, type Material } from '../../materials/registry';
import { elasticConstants } from '../../methods/ldpm/material';
import { resolveParameters, type LdpmMaterial } from '../../methods/ldpm/material/parameters';
import type { UnitSystem } from '../../schema/units';
import type { Project } from '../schema';
import { facetRatios } from './facet-ratios';

export type { Concrete };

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
  if (material.type === 'ldpm') return method.type === 'ldpm' ? ofFacets(material, units, method.minSize) : undefined;
  return definitionOf(material).concrete?.(material, { units, elementSize, method });
}

/** Hillerborg's E Gf / ft². */
export function characteristicLength({ youngsModulus, fractureEnergy, tensileStrength }: Concrete): number {
  return (youngsModulus * fractureEnergy) / tensileStrength ** 2;
}
