/** A sieve curve, from the columns of a table. The renderer imports this for its preview. */
import { brief, InputError, type Finding } from '../../schema/errors';
import type { SieveSource } from '../../schema/sections/aggregates';
import { unitFactor, type UnitSystem } from '../../schema/units';
import { readCell } from './cells';
import { factorOf } from './curve';
import { isPan, SIZE_WORDS, sieveSizeNamed } from './sieve-names';
import { chooseBlock, findColumn, hasNumbers, numbersOf, rangeOf, type Block, type Column, type Table } from './table';

export interface SieveCurve {
  /** Ascending, in the project's unit and in per cent. */
  sieves: { size: number; passing: number }[];
  notes: Finding[];
}

const MASS_WORDS = /mass|weight|\bwt\b|gewicht|poids|peso/i;
const CUMULATIVE_WORDS = /[ck]um|summe/i;
const PASSING_WORDS = /pass|finer|durchgang|tamisat/i;
const RETAINED_WORDS = /retain|retenu|reten[ie]d|r(ü|ue)ckstand|refus/i;
const round = (value: number): number => Number(value.toPrecision(12));

/** The apertures in mm, if the column holds the names of sieves in place of plain numbers. */
function namedSizes({ texts, unit }: Column, given = unit): Float64Array | undefined {
  const sizes = texts && Float64Array.from(texts, (text) => sieveSizeNamed(text, given));
  const isNamed = texts?.some((text) => /[^\d.,]/.test(text) && sieveSizeNamed(text, given) > 0);
  return isNamed && sizes && 2 * sizes.filter((size) => size > 0).length > sizes.length ? sizes : undefined;
}

export const namesSieves = (column: Column): boolean => namedSizes(column) !== undefined;

export const holdsMasses = ({ name, unit = '' }: Column): boolean =>
  /^(k?g|gm|t|lbf|oz)$/i.test(unit) || (MASS_WORDS.test(name) && !/%|cent/i.test(name + unit));

/** What a column's name says that it holds. */
export function kindOfFractions({ name }: Column): NonNullable<SieveSource['shares']> {
  if (PASSING_WORDS.test(name) || !(RETAINED_WORDS.test(name) || MASS_WORDS.test(name))) return 'passing';
  return CUMULATIVE_WORDS.test(name) ? 'cumulative-retained' : 'retained';
}

/** The columns that could be the sizes and the fractions, going by their names and units. */
export function likelySieveColumns({ columns }: Block): { sizes: Column[]; shares: Column[] } {
  const numeric = columns.filter((column) => hasNumbers(column) && !namesSieves(column));
  const firstFound = (...lists: Column[][]): Column[] => lists.find((list) => list.length > 0) ?? [];
  const sizes = firstFound(
    numeric.filter(({ unit }) => unitFactor(unit ?? '', 'length', 'N-mm')),
    columns.filter(namesSieves).slice(0, 1),
    numeric.filter(({ name }) => SIZE_WORDS.test(name) && !PASSING_WORDS.test(name) && !RETAINED_WORDS.test(name)),
    numeric,
  );
  const others = numeric.filter((column) => column !== sizes[0]);
  return {
    sizes,
    shares: firstFound(
      others.filter(({ name }) => PASSING_WORDS.test(name)),
      others,
    ),
  };
}

export function looksLikeSieves({ columns }: Block): boolean {
  return columns.some(({ name }) => PASSING_WORDS.test(name) || RETAINED_WORDS.test(name) || /siev|sieb/i.test(name));
}

/** Masses as per cent of the whole sample, which takes in the pan. */
function inPerCent(
  block: Block,
  column: Column,
  sizes: Float64Array,
  kind: SieveSource['shares'],
  file: string,
): Float64Array {
  const masses = numbersOf(column, file);
  const known = masses.filter((mass) => !Number.isNaN(mass));
  const largest = rangeOf(known).max ?? 0;
  const retained = kind === 'retained' ? known.reduce((sum, mass) => sum + mass, 0) : largest;
  const inFooter = (isWanted: (label: string) => boolean): number | undefined => {
    const cell = block.footer?.find(({ cells }) => cells.some((one) => isWanted(String(one))))?.cells[
      block.columns.indexOf(column)
    ];
    const value = readCell(cell)[column.decimalMark ?? 'point'];
    return Number.isNaN(value) ? undefined : value;
  };
  const pan = inFooter(isPan);
  const hasPanRow = masses.some((mass, row) => mass >= 0 && !(sizes[row] > 0));
  const total =
    kind === 'passing' || hasPanRow
      ? retained
      : pan !== undefined
        ? pan + (kind === 'retained' ? retained : 0)
        : inFooter((label) => /total|sum|gesamt/i.test(label));
  if (total && total >= retained * (1 - 1e-9)) return masses.map((mass) => Math.min(100, (100 * mass) / total));
  throw new InputError({
    file,
    line: block.lines.at(-1),
    problem: `the masses in "${column.name}" do not show the mass of the whole sample`,
    remedy: 'Add a row named Pan for what passes the finest sieve, or one named Total',
  });
}

export function extractSieves(table: Table, source: Omit<SieveSource, 'type'>, units: UnitSystem): SieveCurve {
  const { file } = table;
  const block = chooseBlock(table, source.block);
  const fail = (row: number, problem: string, remedy: string): never => {
    throw new InputError({ file, line: block.lines[row], problem, remedy });
  };
  const pick = (key: 'sizeColumn' | 'shareColumn', likely: Column[]): Column => {
    const name = source[key];
    if (name !== undefined) return findColumn(block, name, file);
    if (likely.length === 1) return likely[0];
    if (likely.length === 0) fail(0, 'only one column has numbers', 'Give the sieve sizes and the fractions');
    return fail(0, `${key} could be any of ${likely.map((column) => `"${column.name}"`).join(', ')}`, `Set ${key}`);
  };
  const likely = likelySieveColumns(block);
  const sizeColumn = pick('sizeColumn', likely.sizes);
  const shareColumn = pick(
    'shareColumn',
    likely.shares.filter((column) => column !== sizeColumn),
  );
  const isMass = holdsMasses(shareColumn);
  if (source.shares === undefined && !isMass && RETAINED_WORDS.test(shareColumn.name))
    fail(0, `the column "${shareColumn.name}" holds what is retained`, 'Set shares to retained or cumulative-retained');
  const named = namedSizes(sizeColumn, source.sizeUnit);
  const unknown = named?.findIndex((size, row) => Number.isNaN(size) && sizeColumn.texts?.[row] !== '') ?? -1;
  if (unknown >= 0)
    fail(unknown, `"${sizeColumn.texts?.[unknown]}" is no known sieve`, 'Give its aperture, such as 4.75 mm');
  const sizes = named ?? numbersOf(sizeColumn, file);
  const factor = factorOf(sizeColumn, named ? 'mm' : source.sizeUnit, 'length', units, file);

  const panRow = block.footer?.find(({ cells }) => cells.some((cell) => isPan(String(cell))));
  const notes = table.notes.filter(({ line }) => !panRow || line !== panRow.line);
  const kind = source.shares ?? (isMass ? kindOfFractions(shareColumn) : 'passing');
  const fractions = isMass ? inPerCent(block, shareColumn, sizes, kind, file) : numbersOf(shareColumn, file);
  const largest = isMass || shareColumn.unit?.includes('%') ? Infinity : (rangeOf(fractions).max ?? Infinity);
  if (kind !== 'passing' && largest <= 1)
    fail(0, `the column "${shareColumn.name}" seems to hold fractions`, 'Give what is retained in per cent');
  const isFraction = kind === 'passing' && largest === 1;
  if (isFraction)
    notes.push({
      file,
      problem: 'the values end at 1, and are read as fractions, not as per cent',
      remedy: 'If that is wrong, give them in per cent',
    });
  // A size of zero is the pan.
  const rows = block.lines
    .map((_, row) => row)
    .filter((row) => (!Number.isNaN(sizes[row]) || !Number.isNaN(fractions[row])) && sizes[row] !== 0)
    .filter((row) => !block.columns.some(({ texts }) => isPan(texts?.[row] ?? '')));
  for (const row of rows) {
    if (!(sizes[row] >= 0)) fail(row, 'the sieve size is missing or negative', 'Give it, or remove the row');
    if (!(fractions[row] >= 0 && fractions[row] <= 100))
      fail(row, 'the fraction is missing, or not between 0 and 100', 'Give it in per cent, or remove the row');
  }
  const coarseFirst = rows.sort((a, b) => sizes[b] - sizes[a]);
  if (coarseFirst.length < 2) fail(0, 'there are fewer than two sieves', 'Check the block and the columns');
  let previous = { size: Infinity, passing: 100 };
  const sieves = coarseFirst.map((row) => {
    const fraction = fractions[row] * (isFraction ? 100 : 1);
    const left = kind === 'passing' ? fraction : (kind === 'retained' ? previous.passing : 100) - fraction;
    const sieve = { size: round(sizes[row] * factor), passing: Math.abs(left) < 1e-7 ? 0 : Number(left.toFixed(9)) };
    if (sieve.size === previous.size) fail(row, `sieve ${brief(sizes[row])} is listed twice`, 'Remove one of the rows');
    if (sieve.passing > previous.passing)
      fail(
        row,
        `more passes sieve ${brief(sizes[row])} than the next larger one`,
        'Correct it, or set shares to what the column holds',
      );
    if (sieve.passing < 0)
      fail(
        row,
        'the retained fractions add up to more than 100%',
        'Correct them, or set shares to cumulative-retained',
      );
    return (previous = sieve);
  });
  if (sieves[0].passing !== 100) fail(coarseFirst[0], 'no sieve passes 100%', 'Add the sieve that everything passes');
  return { sieves: sieves.reverse(), notes };
}
