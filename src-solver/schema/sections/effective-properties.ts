/** What the analysis of a periodic cell finds. The history has a column `ESTIMATE.PROPERTY` for each pair that applies. */
import { choice, variant } from '../parameters';
import type { Quantity } from '../units';

export const EFFECTIVE_PROPERTIES = {
  youngsModulus: { title: 'Young’s modulus', quantity: 'stress' },
  poissonRatio: { title: 'Poisson’s ratio', quantity: 'ratio' },
  bulkModulus: { title: 'Bulk modulus', quantity: 'stress' },
  shearModulus: { title: 'Shear modulus', quantity: 'stress' },
  permeability: { title: 'Permeability', quantity: 'area' },
} as const;

export type EffectiveProperty = keyof typeof EFFECTIVE_PROPERTIES;

/** From the softest to the stiffest. */
export const ESTIMATES = {
  reuss: 'Reuss',
  hashinShtrikmanLower: 'Hashin–Shtrikman, lower',
  effective: 'Cell',
  hashinShtrikmanUpper: 'Hashin–Shtrikman, upper',
  voigt: 'Voigt',
} as const;

export type Estimate = keyof typeof ESTIMATES;

export const effectiveMonitor = variant(
  'effective',
  { title: 'Effective property', description: 'Of a periodic cell, as the mean over all directions.' },
  {
    property: choice(
      Object.keys(EFFECTIVE_PROPERTIES) as EffectiveProperty[],
      'Property',
      'In a plane model the bulk modulus is that in the plane.',
    ),
  },
);

export function effectiveQuantity(property: EffectiveProperty): Quantity {
  return EFFECTIVE_PROPERTIES[property].quantity;
}
