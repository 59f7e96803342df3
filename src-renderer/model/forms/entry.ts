import {
  convertUnits,
  quantityOfUnit,
  unitFactor,
  unitSpellings,
  type DisplayUnit,
  type Json,
  type Quantity,
  type UnitSystem,
} from '../../../src-solver/facade';

export type Entry = { value: number } | { problem: string };

const ENTRY = /^([-+]?(?:\d[\d\s'’]*)?[.,]?\d*(?:e[-+]?\d+)?)\s*([^\d\s.,].*)?$/i;

interface Field {
  /** The unit of a number that is typed without one; by default the project's. */
  shown?: DisplayUnit;
  /** In N-mm. */
  plausible?: readonly [number, number];
}

const tidy = (value: number): number => Number(value.toPrecision(14));

export const inDisplayUnit = (value: number, { factor }: DisplayUnit): string =>
  String(factor === 1 ? value : tidy(value / factor));

/** Nobody means 25000 GPa: a number that only makes sense in the project's unit is taken in that. */
function withoutUnit(value: number, quantity: Quantity, units: UnitSystem, { shown, plausible }: Field): number {
  const asShown = shown && shown.factor !== 1 ? tidy(value * shown.factor) : value;
  const [low, high] = (plausible ?? []).map((bound) => convertUnits(bound, quantity, 'N-mm', units));
  const isUsual = (one: number): boolean => one >= low && one <= high;
  return !isUsual(asShown) && isUsual(value) ? value : asShown;
}

/** "5 cm" as an expression, which keeps the unit for a variable that has none yet. */
export function withOwnUnit(text: string): string | undefined {
  const [, digits = '', unit = ''] = ENTRY.exec(text) ?? [];
  const entry = parseEntry(digits, undefined, 'N-mm');
  return 'value' in entry && /^\p{L}/u.test(unit) && quantityOfUnit(unit) ? `=${entry.value} ${unit}` : undefined;
}

/** Reads a typed number, with a decimal point or comma and perhaps a unit, into the project's units. */
export function parseEntry(text: string, quantity: Quantity | undefined, units: UnitSystem, field: Field = {}): Entry {
  const [, digits = '', unit] = ENTRY.exec(text.trim().replace(/−/g, '-')) ?? [];
  const compact = digits.replace(/[\s'’]/g, '');
  const value = /\d/.test(compact) ? Number(compact.replace(',', '.')) : NaN;
  if (!Number.isFinite(value))
    return { problem: 'Type a number such as 2.5, 2,5 or 1e-3, without thousands separators.' };
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(compact)) {
    return {
      problem: `This could be ${compact.replace(',', '')} or ${value}. Type the one that you mean.`,
    };
  }
  if (!unit) return { value: quantity ? withoutUnit(value, quantity, units, field) : value };
  const factor = quantity && unitFactor(unit, quantity, units);
  if (factor) return { value: tidy(value * factor) };
  return {
    problem: quantity
      ? `“${unit}” is not a unit for this. Use ${unitSpellings(quantity).join(', ')}.`
      : 'This number has no unit.',
  };
}

/** A point with one coordinate typed or cleared. A z that is blank stays so, since a box then reaches through the solid. */
export function withCoordinate(
  point: Json | undefined,
  axis: number,
  entry: number | string | undefined,
  { least, shown }: { least: number; shown: number },
): Json[] | undefined {
  if (!Array.isArray(point)) return entry === undefined ? undefined : Array<Json>(shown).fill(entry);
  if (entry === undefined) return axis >= least ? point.slice(0, axis) : undefined;
  const length = Math.max(point.length, least, axis + 1);
  return Array.from({ length }, (_, other) => (other === axis ? entry : (point[other] ?? 0)));
}
