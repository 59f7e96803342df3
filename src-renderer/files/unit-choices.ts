import { standardUnit, unitFactor, unitSpellings, type Quantity } from '../../src-solver/facade';

/** One spelling of each unit. */
export function unitChoices(quantity: Quantity): string[] {
  return unitSpellings(quantity).filter((unit) => unit !== 'um');
}

/** The choice that a file's own unit amounts to; undefined if it measures something else. */
export function matchingUnit(stated: string | undefined, quantity: Quantity): string | undefined {
  const factor = unitFactor(standardUnit(stated ?? ''), quantity, 'N-mm');
  return unitChoices(quantity).find((unit) => unitFactor(unit, quantity, 'N-mm') === factor);
}
