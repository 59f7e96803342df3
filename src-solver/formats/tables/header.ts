/** The names and units of a block's columns. */
import { isUnit, standardUnit } from './cells';
import type { RawRow } from './table';

export interface Heading {
  name: string;
  unit?: string;
}

const MOST_HEADING_ROWS = 16;
const BRACKETED = /^(.*?)\s?[[(]([^[\]()]{0,20})[\])]:?$/;
const SUFFIXED = [/^.+?\s(?:in|en)\s(\S+)$/, /^.+?\s?[/,]\s?(\S+)$/, /^.+[_\s]([^_\s]+)$/];
/** Outside brackets these more often mean minimum, lower bound and so on, as do most single letters. */
const LABELS = /^(in|min|lb|ft|sec)$/i;

/** As in "1/100 mm", "x1000 N" or "µm/m". What follows is only a part of the unit, so the user must give it. */
const SCALED = /[\s_](1\/10+|[x×*]\s?10\S*|10\^\S+|1e[-+]?\d+)[\s_]|[mµμu]m\/m$/i;

function splitUnit(text: string): Heading {
  if (SCALED.test(text)) return { name: text };
  const [, name, inBrackets] = BRACKETED.exec(text) ?? [];
  if (name && (text.includes('[') || isUnit(inBrackets.trim()))) return { name, unit: standardUnit(inBrackets.trim()) };
  const isLikely = (word = ''): boolean =>
    !LABELS.test(word) && (word.length > 1 || /[Nnms%]/.test(word)) && isUnit(word);
  const unit = SUFFIXED.map((pattern) => pattern.exec(text)?.[1]).find(isLikely);
  return { name: text, unit: unit && standardUnit(unit) };
}

function textsOf(row: RawRow): string[] {
  const texts = row.cells.map((cell) => String(cell).slice(0, 200).replace(/\s+/g, ' '));
  return [texts[0].replace(/^#+ ?/, ''), ...texts.slice(1)];
}

function unitsIn(row: RawRow | undefined): string[] | undefined {
  const texts = row ? textsOf(row).filter(Boolean) : [];
  const known = texts.filter((text) => /^[[(].*[\])]$/.test(text) || isUnit(text));
  return row && 2 * known.length > texts.length
    ? textsOf(row).map((text) => text.replace(/^[[(] ?| ?[\])]$/g, ''))
    : undefined;
}

export interface Header {
  title: string;
  headings: Heading[];
  /** The row of names, even if it is too short to be used. */
  row?: RawRow;
}

/** What a logger says of each channel, such as "dt = 20 ms", a date, or the same words throughout. */
function describesChannels(row: RawRow): boolean {
  const texts = textsOf(row).filter(Boolean);
  const details = texts.filter((text) => /=|:\s*\S|^\d+[-./]\d+[-./]\d+/.test(text));
  return texts.length > 1 && !unitsIn(row) && (2 * details.length > texts.length || new Set(texts).size === 1);
}

/** The rows down to the names and their units, without what a logger has put between those and the data. */
function headingRows(above: RawRow[], fits: (row: RawRow | undefined) => boolean): RawRow[] {
  const near = above.slice(-MOST_HEADING_ROWS);
  const start = near.findLastIndex((row) => !fits(row) && !unitsIn(row)) + 1;
  const plain = near.slice(start).filter((row) => !describesChannels(row));
  const units = plain.findLastIndex((row, at) => at > 0 && unitsIn(row));
  const isNamed = plain.some((row) => !unitsIn(row));
  return isNamed ? [...near.slice(0, start), ...plain.slice(0, units + 1 || undefined)] : near;
}

/** Curves side by side repeat their names, under a row that names each curve above its first column. */
function qualified(names: string[], curves: RawRow | undefined): string[] {
  const labels = curves ? textsOf(curves) : [];
  if (labels.filter(Boolean).length < 2 || new Set(names.filter(Boolean)).size === names.filter(Boolean).length)
    return names;
  let curve = '';
  return names.map((name, column) => {
    curve = labels[column] || curve;
    return name && names.indexOf(name) !== names.lastIndexOf(name) ? `${curve} ${name}`.trim() : name;
  });
}

/** `used` lists the columns that hold numbers. Where spaces part the cells, a short row of units fits no column for sure. */
export function readHeader(above: RawRow[], width: number, used: number[], isSpaced: boolean): Header {
  const fits = (row: RawRow | undefined): row is RawRow =>
    row !== undefined &&
    row.cells.length >= width &&
    2 * used.filter((at) => row.cells[at] !== '').length >= used.length;
  const rows = headingRows(above, fits);
  const last = rows.at(-1);
  const isBelowNames = unitsIn(last) !== undefined && fits(rows.at(-2));
  const units = fits(last) || (isBelowNames && !isSpaced) ? unitsIn(last) : undefined;
  if (isBelowNames) rows.pop();
  const row = rows.at(-1);
  const names = fits(row) ? qualified(textsOf(rows.pop() ?? row), rows.at(-1)) : [];
  const headings = Array.from({ length: Math.max(width, names.findLastIndex(Boolean) + 1) }, (_, column): Heading => {
    const { name, unit } = splitUnit(names[column] ?? '');
    const below = units?.[column] ? standardUnit(units[column]) : undefined;
    // Two different units leave the choice to the user.
    const isContradicted = below && unit && below !== '-' && below.toLowerCase() !== unit.toLowerCase();
    return { name: name || `column ${column + 1}`, unit: isContradicted ? undefined : (unit ?? below) };
  });
  return { title: String(rows.at(-1)?.cells.find((cell) => cell !== '') ?? ''), headings, row };
}
