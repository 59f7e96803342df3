import { defineMaterial } from '../../../materials/material';
import type { UnitSystem } from '../../../schema/units';
import { parameters, resolveParameters, type LdpmMaterial } from './parameters';

declare module '../../../materials/registry' {
  interface MaterialSchemas {
    ldpm: typeof parameters;
  }
}

/** Cusatis et al. (2011), Eqs. 15 and 16. */
export function elasticConstants(
  material: LdpmMaterial,
  units: UnitSystem,
): [youngsModulus: number, poissonRatio: number] {
  const { normalModulus, shearCoupling: alpha } = resolveParameters(material, units);
  return [(normalModulus * (2 + 3 * alpha)) / (4 + alpha), (1 - alpha) / (4 + alpha)];
}

export const ldpmMaterial = defineMaterial({
  parameters,
  kind: 'facet',
  listedAfter: 'elastic',
  refusal: ['this law is for particles', 'Use the method ldpm, or another material'],
  elasticConstants,
  load: () => import('./solver'),
});
