import { facetCurve } from '../../../materials/facet-law';
import { elasticPreview, samplesUpTo, type Preview } from '../../../materials/preview';
import { ContactDamage } from './law';
import type { SaturatedMaterial } from './parameters';

/** Stress against opening of a contact in tension, and against slip in shear. */
export function preview(material: SaturatedMaterial): Preview {
  const law = new ContactDamage(material);
  if (!material.cracking) return elasticPreview(law.modulus);
  const length = law.longestContact / 20;
  const x = samplesUpTo((5 * material.cracking.fractureEnergy) / law.strength);
  const strains = x.map((jump) => jump / length);
  const curves = ['Opening', 'Sliding'].map((name, component) => ({
    name,
    x,
    stress: facetCurve(law, length, component, strains),
  }));
  return { against: 'opening', curves };
}
