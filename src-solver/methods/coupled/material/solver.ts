import { elasticPreview, samplesUpTo, type Preview } from '../../../materials/preview';
import { ContactDamage } from './law';
import type { SaturatedMaterial } from './parameters';

/** Stress against opening of a contact in tension, and against slip in shear. */
export function preview(material: SaturatedMaterial): Preview {
  const law = new ContactDamage(material);
  if (!material.cracking) return elasticPreview(law.modulus);
  const length = law.longestContact / 20;
  const x = samplesUpTo((5 * material.cracking.fractureEnergy) / law.strength);
  const curve = (name: string, isShear: boolean): Preview['curves'][number] => ({
    name,
    x,
    stress: x.map((jump) => {
      const strain = jump / length;
      const damage = Math.max(0, law.demand(isShear ? 0 : strain, isShear ? strain : 0, 0, 0, length));
      return (1 - damage) * law.modulus * (isShear ? law.alpha : 1) * strain;
    }),
  });
  return { against: 'opening', curves: [curve('Opening', false), curve('Sliding', true)] };
}
