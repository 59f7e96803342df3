import { elasticPreview, type Preview } from '../preview';
import type { ElasticMaterial } from './parameters';

export function preview({ youngsModulus }: ElasticMaterial): Preview {
  return elasticPreview(youngsModulus);
}
