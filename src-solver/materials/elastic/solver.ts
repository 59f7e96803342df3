import type { Space } from '../../schema/sections/geometry';
import { Elasticity } from '../elasticity';
import type { BulkLaw } from '../law';
import { elasticPreview, type Preview } from '../preview';
import type { ElasticMaterial } from './parameters';

export function bulkLaw(material: ElasticMaterial, space: Space['type']): BulkLaw {
  const elasticity = new Elasticity(material.youngsModulus, material.poissonRatio, space);
  return {
    elasticity,
    historySize: 0,
    isLinear: true,
    update(strain, _point, out) {
      elasticity.writeStress(strain, 0, 1, out.stress, 0);
      out.stored = elasticity.energy(strain, 0);
      out.dissipated = 0;
      out.isLoading = false;
      out.isIntact = true;
    },
  };
}

export function preview({ youngsModulus }: ElasticMaterial): Preview {
  return elasticPreview(youngsModulus);
}
