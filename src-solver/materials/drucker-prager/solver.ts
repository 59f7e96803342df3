import { samplesUpTo, tensionPreview, type Preview } from '../preview';
import { CONE_HISTORY, DruckerPrager } from './law';
import type { DruckerPragerMaterial } from './parameters';

/** Uniaxial stress, for which the lateral strain is found by elastic iterations. */
export function preview(material: DruckerPragerMaterial): Preview {
  const law = new DruckerPrager(material, material, 'solid');
  const { elasticity } = law;
  const history = new Float64Array(CONE_HISTORY);
  const trial = new Float64Array(CONE_HISTORY);
  const strain = new Float64Array(6);
  const x = samplesUpTo((8 * material.cohesion) / material.youngsModulus);
  const stress = x.map((axial) => {
    strain[0] = axial;
    for (let iteration = 0; iteration < 50; iteration++) {
      law.update(strain, history, trial, 0);
      strain[1] = strain[2] -= law.stress[1] / (2 * (elasticity.lambda + elasticity.shearModulus));
    }
    history.set(trial);
    return law.stress[0];
  });
  return tensionPreview('strain', x, stress);
}
