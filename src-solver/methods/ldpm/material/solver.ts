import { facetCurve } from '../../../materials/facet-law';
import { openingsOf, samplesBeyond, type Preview } from '../../../materials/preview';
import type { UnitSystem } from '../../../schema/units';
import { LdpmLaw } from './law';
import { resolveParameters, type LdpmMaterial } from './parameters';

/** Stress against opening of a facet in pure tension, which hardly depends on the length of its edge. */
export function preview(material: LdpmMaterial, units: UnitSystem): Preview {
  const parameters = resolveParameters(material, units);
  const { normalModulus, tensileStrength, characteristicLength } = parameters;
  const length = characteristicLength / 50;
  const threshold = tensileStrength / normalModulus;
  const strains = samplesBeyond(threshold, threshold * (1 + (2.5 * characteristicLength) / length));
  const stress = facetCurve(new LdpmLaw(parameters), length, 0, strains);
  return {
    against: 'opening',
    curves: [{ name: 'Facet', x: openingsOf(strains, stress, normalModulus, length), stress }],
  };
}
