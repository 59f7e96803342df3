import { contactResponse } from '../methods/coupled/material/law';
import { crystalResponse } from '../methods/crystal-lattice/material/law';
import { resolveParameters } from '../methods/ldpm/material/parameters';
import { facetResponse } from '../methods/ldpm/material/preview';
import { levelSetResponse } from '../methods/level-set/material/preview';
import type { UnitSystem } from '../schema/units';
import { anisotropicResponse } from './anisotropic-response';
import { CohesiveLaw, CohesiveResponse } from './cohesive/law';
import { coneResponse, tractionResponse } from './discrete-response';
import { IsotropicDamage } from './isotropic-damage/law';
import type { Material } from './registry';

export interface Response {
  against: 'strain' | 'opening';
  curves: { name: string; x: number[]; stress: number[] }[];
}

const SAMPLES = 80;
/** Zero, the threshold, then evenly to the end. */
const samples = (threshold: number, end: number): number[] => [
  0,
  ...Array.from({ length: SAMPLES + 1 }, (_, index) => threshold + ((end - threshold) * index) / SAMPLES),
];

/** A material's curve in monotonic uniaxial tension, from the same laws that the solver uses. */
export function responseOf(material: Material, units: UnitSystem = 'N-mm'): Response {
  if (material.type === 'cubic-crystal') return crystalResponse(material, units);
  if (material.type === 'ldpm') return facetResponse(resolveParameters(material, units));
  if (material.type === 'saturated-particles') return contactResponse(material);
  if (material.type === 'level-set-damage') return levelSetResponse(material);
  if (material.type === 'elastic')
    return {
      against: 'strain',
      curves: [{ name: 'Tension', x: [0, 1e-3], stress: [0, 1e-3 * material.youngsModulus] }],
    };
  if (material.type === 'rotating-crack' || material.type === 'microplane') return anisotropicResponse(material, units);
  if (material.type === 'joint' || material.type === 'embedded-crack') return tractionResponse(material);
  if (material.type === 'drucker-prager') return coneResponse(material);
  const reach = material.softening.type === 'linear' ? 1.1 : 5;
  if (material.type === 'cohesive') {
    const [law, out] = [new CohesiveLaw(material), new CohesiveResponse()];
    const end = law.threshold + (Math.max(reach, 2.2) * material.softening.fractureEnergy) / material.tensileStrength;
    const curve = (name: string, isSlip: boolean): Response['curves'][number] => {
      const x = samples(law.threshold, end).map((equivalent) =>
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
  const law = new IsotropicDamage(material, 'solid');
  // A crack band's stress against opening is the same for any width that it can hold.
  const width = law.widestBand / 10;
  const ductility = law.ductility(width);
  const strains = samples(law.softening.threshold, reach * ductility);
  const stress = strains.map((strain) => material.youngsModulus * strain * law.softening.integrity(strain, ductility));
  const x = law.isCrackBand
    ? strains.map((strain, index) => Math.max(0, width * (strain - stress[index] / material.youngsModulus)))
    : strains;
  return { against: law.isCrackBand ? 'opening' : 'strain', curves: [{ name: 'Tension', x, stress }] };
}
