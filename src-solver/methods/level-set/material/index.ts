import { defineMaterial } from '../../../materials/material';
import { parameters } from './parameters';

declare module '../../../materials/registry' {
  interface MaterialSchemas {
    levelSetDamage: typeof parameters;
  }
}

export const levelSetDamage = defineMaterial({
  parameters,
  kind: 'bulk',
  refusal: ['only the method thick-level-set takes this', 'Use that method, or isotropic-damage'],
  concrete(material) {
    if (material.plasticity) return undefined;
    const { youngsModulus, poissonRatio, density, compressiveStrength, tensileStrength, fractureEnergy } = material;
    const given = { youngsModulus, poissonRatio, density, compressiveStrength, tensileStrength, fractureEnergy };
    if (material.softening !== 'brittle') return { ...given, softening: material.softening };
    return { ...given, softening: 'linear', doubt: 'the brittle crack had no softening law' };
  },
  load: () => import('./solver'),
});
