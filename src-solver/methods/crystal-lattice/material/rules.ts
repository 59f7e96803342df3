import type { MaterialOf } from '../../../materials/registry';
import type { KeyPath } from '../../../schema/errors';
import { finding, type Findings } from '../../../schema/findings';

export function* checkCrystal({ constants }: MaterialOf<'cubic-crystal'>, path: KeyPath): Findings {
  if (constants.type !== 'given') return;
  const { c11, c12, c44 } = constants;
  if (!(c44 > 0 && c11 > c12 && c11 + 2 * c12 > 0))
    yield finding([...path, 'constants'], 'are not stable', 'Keep C44, C11 − C12 and C11 + 2 C12 above 0');
}
