/** A sieve curve, from the columns of a table. The renderer imports this for its preview. */
import { brief, InputError, type Finding } from '../../schema/errors';
import type { SieveSource } from '../../schema/sections/aggregates';
import { unitFactor, type UnitSystem } from '../../schema/units';
import { factorOf } from './curve';
import { chooseBlock, findColumn, hasNumbers, numbersOf, rangeOf, type Block, type Column, type Table } from './table';

export interface SieveCurve {
  /** Ascending, in the project's unit and in per cent. */
  sieves: { size: number; passing: number }[];
  notes: Finding[];
}

const SIZE_WORDS = /siev|sieb|size|apert|opening|tami[sz]|maille|masche|korn/i;
const PASSING_WORDS = /pass|finer|durchgang|tamisat/i;
const RETAINED_WORDS = /retain|retenu|reten[ie]d|r(ü|ue)ckstand|refus/i;
const round = (value: number): number => Number(value.toPrecision(12));

/** The columns that could be the sizes and the fractions, going by their names and units. */
export function likelySieveColumns({ columns }: Block): { sizes: Column[]; shares: Column[] } {
  const numeric = columns.filter(hasNumbers);
  const firstFound = (...lists: Column[][]): Column[] => lists.find((list) => list.length > 0) ?? [];
  const sizes = firstFound(
    numeric.filter(({ unit }) => unitFactor(unit ?? '', 'length', 'N-mm')),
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
  const [sizes, fractions] = [sizeColumn, shareColumn].map((column) => numbersOf(column, file));
  if (source.shares === undefined && RETAINED_WORDS.test(shareColumn.name))
    fail(0, `the column "${shareColumn.name}" holds what is retained`, 'Set shares to retained or cumulative-retained');
  if (/^(k?g|t|lbf)$/i.test(shareColumn.unit ?? ''))
    fail(0, `the column "${shareColumn.name}" holds masses`, 'Add a column in per cent of the whole sample');
  const factor = factorOf(sizeColumn, source.sizeUnit, 'length', units, file);

  const notes = [...table.notes];
  const kind = source.shares ?? 'passing';
  const largest = shareColumn.unit?.includes('%') ? Infinity : (rangeOf(fractions).max ?? Infinity);
  if (kind !== 'passing' && largest <= 1)
    fail(0, `the column "${shareColumn.name}" seems to hold fractions`, 'Give what is retained in per cent');
  const isFraction = kind === 'passing' && largest === 1;
  if (isFraction)
    notes.push({
      file,
      problem: 'the values end at 1, and are read as fractions, not as per cent',
      remedy: 'If that is wrong, give them in per cent',
    });
  const rows = block.lines
    .map((_, row) => row)
    .filter((row) => !Number.isNaN(sizes[row]) || !Number.isNaN(fractions[row]));
  for (const row of rows) {
    if (!(sizes[row] >= 0)) fail(row, 'the sieve size is missing or negative', 'Give it, or remove the row');
    if (!(fractions[row] >= 0 && fractions[row] <= 100))
      fail(row, 'the fraction is missing, or not between 0 and 100', 'Give it in per cent, or remove the row');
  }
  // A size of zero is the pan.
  const coarseFirst = rows.filter((row) => sizes[row] > 0).sort((a, b) => sizes[b] - sizes[a]);
  if (coarseFirst.length < 2) fail(0, 'there are fewer than two sieves', 'Check the block and the columns');
  let previous = { size: Infinity, passing: 100 };
  const sieves = coarseFirst.map((row) => {
    const fraction = fractions[row] * (isFraction ? 100 : 1);
    const left = kind === 'passing' ? fraction : (kind === 'retained' ? previous.passing : 100) - fraction;
    const sieve = { size: round(sizes[row] * factor), passing: Number(left.toFixed(9)) + 0 };
    if (sieve.size === previous.size) fail(row, `sieve ${brief(sizes[row])} is listed twice`, 'Remove one of the rows');
    if (sieve.passing > previous.passing)
      fail(
        row,
        `more passes sieve ${brief(sizes[row])} than the next larger one`,
        'Correct it, or set shares to what the column holds',
      );
    if (sieve.passing < 0)
      fail(row, 'the retained shares add up to more than 100%', 'Correct them, or set shares to cumulative-retained');
    return (previous = sieve);
  });
  if (sieves[0].passing !== 100) fail(coarseFirst[0], 'no sieve passes 100%', 'Add the sieve that everything passes');
  return { sieves: sieves.reverse(), notes };
}
