import { samplesBeyond, type Preview } from '../preview';
import { CohesiveLaw, CohesiveResponse } from './law';
import type { CohesiveMaterial } from './parameters';

export function preview(material: CohesiveMaterial): Preview {
  const law = new CohesiveLaw(material);
  const out = new CohesiveResponse();
  const reach = material.softening.type === 'linear' ? 2.2 : 5;
  const end = law.threshold + (reach * material.softening.fractureEnergy) / material.tensileStrength;
  const curve = (name: string, isSlip: boolean): Preview['curves'][number] => {
    const x = samplesBeyond(law.threshold, end).map((equivalent) =>
      isSlip ? equivalent / material.shearRatio : equivalent,
    );
    const stress = x.map((jump) => {
      law.update(isSlip ? 0 : jump, isSlip ? jump * jump : 0, law.threshold, out);
      return jump * (isSlip ? out.shearStiffness : out.normalStiffness);
    });
    return { name, x, stress };
  };
  return {
    against: 'opening',
    curves: [curve('Opening', false), ...(material.shearRatio === 1 ? [] : [curve('Sliding', true)])],
  };
}
