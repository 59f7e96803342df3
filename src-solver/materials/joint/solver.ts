import type { Preview } from '../preview';
import { tractionPreview } from '../traction/preview';
import { stiffnessOf, type JointMaterial } from './parameters';

export function preview(material: JointMaterial): Preview {
  return tractionPreview(material.law, material.rigid ? undefined : stiffnessOf(material));
}
