import type { Space } from '../../schema/sections/geometry';
import { BulkPoint, BulkResponse, type BulkLaw } from '../law';
import { adaptToPlane } from '../plane-adapter';
import { samplesUpTo, tensionPreview, type Preview } from '../preview';
import { DruckerPrager } from './law';
import type { DruckerPragerMaterial } from './parameters';

export function bulkLaw(material: DruckerPragerMaterial, space: Space['type']): BulkLaw {
  return adaptToPlane(new DruckerPrager(material, material, space));
}

/** Uniaxial stress, for which the lateral strain is found by elastic iterations. */
export function preview(material: DruckerPragerMaterial): Preview {
  const law = new DruckerPrager(material, material, 'solid');
  const { elasticity } = law;
  const point = new BulkPoint(new Float64Array(law.historySize), new Float64Array(law.historySize));
  const response = new BulkResponse();
  const strain = new Float64Array(6);
  const x = samplesUpTo((8 * material.cohesion) / material.youngsModulus);
  const stress = x.map((axial) => {
    strain[0] = axial;
    for (let iteration = 0; iteration < 50; iteration++) {
      law.update(strain, point, response);
      strain[1] = strain[2] -= response.stress[1] / (2 * (elasticity.lambda + elasticity.shearModulus));
    }
    point.committed.set(point.trial);
    return response.stress[0];
  });
  return tensionPreview('strain', x, stress);
}
