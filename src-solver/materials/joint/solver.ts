import type { Preview } from '../preview';
import { createTractionLaw } from '../traction/create';
import type { InterfaceLaw } from '../traction/law';
import { tractionPreview } from '../traction/preview';
import { stiffnessOf, type JointMaterial } from './parameters';

export function interfaceLaw(material: JointMaterial): InterfaceLaw {
  const [normalStiffness, shearStiffness] = stiffnessOf(material);
  const law = createTractionLaw(material.law);
  return { law, normalStiffness, shearStiffness, isRigid: material.rigid, leastFraction: 1e-4, showsTractions: true };
}

export function preview(material: JointMaterial): Preview {
  return tractionPreview(material.law, material.rigid ? undefined : stiffnessOf(material));
}
