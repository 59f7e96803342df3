import type { KeyPath } from '../../schema/errors';
import { finding, NO_Z, type Findings } from '../../schema/findings';
import { checkCone } from '../drucker-prager/parameters';
import { defineMaterial } from '../material';
import { checkLaw } from '../traction/rules';
import { parameters, type EmbeddedCrackMaterial } from './parameters';

function* check({ law, orientation, plasticity }: EmbeddedCrackMaterial, path: KeyPath, dimension: number): Findings {
  yield* checkLaw(law, [...path, 'law']);
  if (plasticity) yield* checkCone(plasticity, [...path, 'plasticity']);
  else if (orientation.type === 'bifurcation')
    yield finding([...path, 'orientation'], 'an elastic material never bifurcates', 'Add plasticity, or use stress');
  const [key, normal] =
    orientation.type === 'prescribed' ? ['normal', orientation.normal] : ['prefer', orientation.prefer];
  const at = [...path, 'orientation', key];
  if (normal?.every((component) => component === 0)) yield finding(at, 'has no length', 'Give a direction');
  if (dimension === 2 && normal?.[2]) yield finding(at, ...NO_Z);
}

export const embeddedCrack = defineMaterial({
  parameters,
  kind: 'bulk',
  isCuttable: true,
  check,
  concrete({ youngsModulus, poissonRatio, density, law, plasticity }) {
    if (plasticity || !('fractureEnergy' in law)) return undefined;
    const { tensileStrength, fractureEnergy } = law;
    const softening = law.type === 'piecewise-linear' ? 'linear' : 'exponential';
    return { youngsModulus, poissonRatio, density, tensileStrength, fractureEnergy, softening };
  },
  load: () => import('./solver'),
});
