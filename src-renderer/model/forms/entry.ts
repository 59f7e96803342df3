import { unitFactor, unitSpellings, type Quantity, type UnitSystem } from '../../../src-solver/facade';

export type Entry = { value: number } | { problem: string };

const ENTRY = /^([-+]?(?:\d[\d\s'’]*)?[.,]?\d*(?:e[-+]?\d+)?)\s*([^\d\s.,].*)?$/i;

/** Reads a typed number, with a decimal point or comma and perhaps a unit, into the project's units. */
export function parseEntry(text: string, quantity: Quantity | undefined, units: UnitSystem): Entry {
  const [, digits = '', unit] = ENTRY.exec(text.trim().replace(/−/g, '-')) ?? [];
  const compact = digits.replace(/[\s'’]/g, '');
  const value = /\d/.test(compact) ? Number(compact.replace(',', '.')) : NaN;
  if (!Number.isFinite(value))
    return { problem: 'Type a number such as 2.5, 2,5 or 1e-3, without thousands separators.' };
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(compact)) {
    return {
      problem: `This could be ${compact.replace(',', '')} or ${compact.replace(',', '.')}. Type the one that you mean.`,
    };
  }
  if (!unit) return { value };
  const factor = quantity && unitFactor(unit, quantity, units);
  if (factor) return { value: Number((value * factor).toPrecision(14)) };
  return {
    problem: quantity
      ? `“${unit}” is not a unit for this. Use ${unitSpellings(quantity).join(', ')}.`
      : 'This number has no unit.',
  };
}
