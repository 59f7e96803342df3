/** What one cell says, before it is known whether its table has decimal points or commas. */
import { unitFactor, type Quantity } from '../../schema/units';

export interface Cell {
  kind: 'number' | 'missing' | 'text';
  /** Its value with a decimal point and with a decimal comma; NaN where it cannot be written that way. */
  point: number;
  comma: number;
  /** Typed beside the number. */
  unit?: string;
}

const MISSING: Cell = { kind: 'missing', point: NaN, comma: NaN };
const TEXT: Cell = { kind: 'text', point: NaN, comma: NaN };
const MISSING_WORDS =
  /^(|[-+]?nan|#?n[/.]?a\.?|#nv|null|none|nil|missing|invalid|no data|k\.a\.|-?1\.#(ind|qnan)0*|-+|\?+|\*+|–|—)$/i;
const QUANTITIES: Quantity[] = ['length', 'area', 'force', 'stress', 'energy', 'energyPerArea', 'ratio', 'angle'];
const OTHER_UNITS =
  /^(-|1|s|ms|sec|min|h|d|hz|g|kg|t|°c|k|v|mv|[mµμu]?m\/(m|mm|s|min)|k?n\/s|[µμ]ε|(vol|m)\.?-?%|percent)$/i;
/** Other spellings of units, as laboratories use them. */
const SYNONYMS = new Map(
  Object.entries({
    percent: '%',
    inch: 'in',
    micron: 'µm',
    microns: 'µm',
    lb: 'lbf',
    lbs: 'lbf',
    kips: 'kip',
    мм: 'mm',
    мкм: 'µm',
    кн: 'kN',
    н: 'N',
  }),
);

export function standardUnit(text: string): string {
  return SYNONYMS.get(text.toLowerCase()) ?? text.replace(/[μΜ]/g, 'µ');
}

export function isUnit(text: string): boolean {
  if (text.length > 12) return false;
  return OTHER_UNITS.test(text) || QUANTITIES.some((one) => unitFactor(standardUnit(text), one, 'N-mm') !== undefined);
}

function reading(decimal: string, grouping: string): (text: string) => number {
  const grouped = `[1-9]\\d{0,2}(?:[${grouping} '’]\\d{3})+`;
  const pattern = new RegExp(
    `^[-+]?(?:(?:${grouped}|\\d+)(?:[${decimal}]\\d*)?|[${decimal}]\\d+)(?:[eEdD][-+]?\\d+)?$`,
  );
  const separators = new RegExp(`[${grouping} '’]`, 'g');
  return (text) => {
    if (!pattern.test(text)) return NaN;
    const value = Number(text.replace(separators, '').replace(',', '.').replace(/[dD]/, 'e'));
    return Number.isFinite(value) ? value : NaN;
  };
}

const [withPoint, withComma] = [reading('.', ','), reading(',', '.')];

export function readCell(cell: string | number | undefined = ''): Cell {
  if (typeof cell === 'number') return { kind: 'number', point: cell, comma: cell };
  if (MISSING_WORDS.test(cell)) return MISSING;
  if (cell.length > 60) return TEXT;
  // Compatibility forms are full-width digits and no-break spaces.
  const text = /[^ -~]/.test(cell) ? cell.normalize('NFKC').replace(/[−–]/g, '-') : cell;
  const point = withPoint(text);
  const comma = withComma(text);
  if (!Number.isNaN(point) || !Number.isNaN(comma)) return { kind: 'number', point, comma };
  const [, digits, unit] = /^(.*\d)\s*([^\d\s.,]+2?)$/.exec(text) ?? [];
  if (!unit || unit === '-' || !isUnit(unit)) return TEXT;
  const bare = readCell(digits);
  return bare.kind === 'number' && !bare.unit ? { ...bare, unit: standardUnit(unit) } : TEXT;
}
