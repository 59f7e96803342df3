import { brief, type KeyPath } from '../errors';
import type { DamageMaterial } from '../sections/materials';
import { finding, type Findings } from './findings';

export function* checkDamage(material: DamageMaterial, path: KeyPath): Findings {
  const { softening, regularization, tensileStrength, youngsModulus } = material;
  const { fractureEnergy, failureStrain } = softening;
  const threshold = tensileStrength / youngsModulus;
  const at = [...path, 'softening'];
  if ((fractureEnergy === undefined) === (failureStrain === undefined)) {
    yield finding(at, 'needs either fractureEnergy or failureStrain', 'Give exactly one of them');
  } else if (failureStrain !== undefined) {
    if (regularization.type === 'crack-band') {
      yield finding(
        [...at, 'failureStrain'],
        'a crack band derives this from the fracture energy',
        'Give fractureEnergy instead',
      );
    } else if (failureStrain <= threshold) {
      yield finding([...at, 'failureStrain'], `must be above ft / E = ${brief(threshold)}`, 'Raise it');
    }
  } else if (fractureEnergy !== undefined && regularization.type === 'nonlocal') {
    const { widthFactor, radius } = regularization;
    const largestRadius = (2 * fractureEnergy) / (tensileStrength * threshold * (widthFactor ?? 1));
    if (widthFactor === undefined) {
      yield finding(
        [...path, 'regularization', 'widthFactor'],
        'is needed to turn a fracture energy into a nonlocal softening law',
        'Add it (about 1.76 for the bell weight and exponential softening), or give failureStrain',
      );
    } else if (radius >= largestRadius) {
      const problem = 'is so large that the elastic energy of the band exceeds Gf';
      yield finding([...path, 'regularization', 'radius'], problem, `Keep it below ${brief(largestRadius)}`);
    }
  }
}
