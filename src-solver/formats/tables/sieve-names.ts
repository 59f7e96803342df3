/** Sieves as the standards name them: "600 µm", "3/8 in", "1½″", "No. 4" or "#4". */
import { unitFactor } from '../../schema/units';
import { readCell, standardUnit } from './cells';

/** The apertures in mm of the numbered sieves of ASTM E11. */
const NUMBERED: Record<number, number> = {
  3.5: 5.6,
  4: 4.75,
  5: 4,
  6: 3.35,
  7: 2.8,
  8: 2.36,
  10: 2,
  12: 1.7,
  14: 1.4,
  16: 1.18,
  18: 1,
  20: 0.85,
  25: 0.71,
  30: 0.6,
  35: 0.5,
  40: 0.425,
  45: 0.355,
  50: 0.3,
  60: 0.25,
  70: 0.212,
  80: 0.18,
  100: 0.15,
  120: 0.125,
  140: 0.106,
  170: 0.09,
  200: 0.075,
  230: 0.063,
  270: 0.053,
  325: 0.045,
  400: 0.038,
};
/** Those of its sieves that are named in inches, which are not exact conversions. */
const INCHES: Record<number, number> = {
  0.25: 6.3,
  0.3125: 8,
  0.375: 9.5,
  0.4375: 11.2,
  0.5: 12.5,
  0.625: 16,
  0.75: 19,
  0.875: 22.4,
  1: 25,
  1.25: 31.5,
  1.5: 37.5,
  1.75: 45,
  2: 50,
  2.5: 63,
  3: 75,
  3.5: 90,
  4: 100,
  5: 125,
};

export const SIZE_WORDS = /siev|sieb|size|apert|opening|tami[sz]|maille|masche|korn/i;
const PAN = /^((bottom )?pan|receiver|fond|fondo|bandeja|boden|schale|auffang\w*|rest|< ?\d.*)$/i;

export const isPan = (name: string): boolean => PAN.test(name.trim());

/** In mm; 0 for the pan, and NaN for what names no sieve. `unit` is that of a name that has none of its own. */
export function sieveSizeNamed(name: string, unit?: string): number {
  if (isPan(name)) return 0;
  if (name.length > 40) return NaN;
  // "4.75 mm (No. 4)" says it twice.
  const text = name
    .replace(/\(.*\)$/, '')
    .replace(/[¼-¾⅛-⅞]/, ' $&')
    .normalize('NFKC')
    .replace('⁄', '/')
    .trim();
  const numbered = /^(?:#|n[or°]\.?)\s*(\d+(?:\.5)?)$/i.exec(text);
  if (numbered) return NUMBERED[Number(numbered[1])] ?? NaN;
  const [, amount = '', own] = /^([\d\s.,/-]*\d)[\s-]*(\D*)$/.exec(text) ?? [];
  const given = /^("|''|′′|”|in\.?|inch(es)?)$/i.test(own) ? 'in' : standardUnit(own || (unit ?? ''));
  const [, whole = 0, above, below] = /^(?:(\d+)[\s-]+)?(\d+)\/(\d+)$/.exec(amount) ?? [];
  const { point, comma } = readCell(amount);
  // No sieve is a metre wide, so a comma is a decimal one.
  const value = above ? Number(whole) + Number(above) / Number(below) : amount.includes(',') ? comma : point;
  return (given === 'in' && INCHES[value]) || value * (unitFactor(given, 'length', 'N-mm') ?? NaN);
}
