import type { Preview } from '../preview';
import { tractionPreview } from '../traction/preview';
import type { EmbeddedCrackMaterial } from './parameters';

export function preview({ law }: EmbeddedCrackMaterial): Preview {
  return tractionPreview(law);
}
