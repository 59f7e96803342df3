import type { Space } from '../../schema/sections/geometry';
import { DruckerPrager } from '../drucker-prager/law';
import type { BulkLaw } from '../law';
import { adaptToPlane } from '../plane-adapter';
import type { Preview } from '../preview';
import { tractionPreview } from '../traction/preview';
import type { EmbeddedCrackMaterial } from './parameters';

export function bulkLaw(material: EmbeddedCrackMaterial, space: Space['type']): BulkLaw | undefined {
  return material.plasticity && adaptToPlane(new DruckerPrager(material, material.plasticity, space));
}

export function preview({ law }: EmbeddedCrackMaterial): Preview {
  return tractionPreview(law);
}
