/** Finds the runs of data rows among titles, headers and remarks. */
import { readCell } from './cells';
import { isPan } from './sieve-names';
import type { RawRow } from './table';

export interface RawBlock {
  /** The rows since the block before, of which the last may be names and units. */
  above: RawRow[];
  rows: RawRow[];
  /** Rows that sum up the others, and rows at the end that have a word where the data begins, such as "Pan". */
  footer: RawRow[];
  /** The columns that hold numbers. */
  numeric: Set<number>;
}

interface Classified extends RawRow {
  /** A letter a cell: Number, Text, Missing, or _ for an empty one. Empty cells at the end are dropped. */
  kinds: string;
  followsGap: boolean;
}

const CLOCK_OR_DATE = /\d:\d\d|^\d{1,4}([-./])\w{1,3}\1\d{1,4}/;

const SUMS =
  /^((sub|grand ?)?totale?s?|sum(me|a)?|somme|gesamt|mean|average|avg|mittel(wert)?|moyenne|promedio|Σ|∑)(?![\p{L}\d])\D*$/iu;
/** Within a table these may mark an event, so they count only at its end. */
const STATISTICS =
  /^(max(imum)?|min(imum)?|median|st(an)?d(ard|ev)?|sd|cov|cv|varian(ce|z)|standardabweichung|écart.type)(?![\p{L}\d])\D*$/iu;

const countOf = (kinds: string, kind: string): number => kinds.split(kind).length - 1;

function classify(rows: RawRow[]): Classified[] {
  const classified: Classified[] = [];
  for (const { line, cells } of rows) {
    const letters = cells.map((cell) => (cell === '' ? '_' : readCell(cell).kind[0].toUpperCase()));
    while (letters.at(-1) === '_') letters.pop();
    if (letters.length === 0) continue;
    classified.push({ line, cells, kinds: letters.join(''), followsGap: line > (classified.at(-1)?.line ?? 0) + 1 });
  }
  // "#4" is a label among rows that start with labels, and a remark among rows that start with numbers.
  const hasHash = ({ cells }: RawRow): boolean => /^#(?![A-Z/0]+[!?]?$)/.test(String(cells[0]));
  const usual = classified.findLast((row) => !hasHash(row) && row.kinds.includes('N'));
  const takesLabels = !usual || usual.kinds[0] === 'T' || readCell(usual.cells[0]).unit !== undefined;
  const isLabelled = ({ cells }: RawRow): boolean =>
    takesLabels && /^# ?[a-z]{0,2}\d+$/i.test(String(cells[0])) && cells.length === (usual?.cells ?? cells).length;
  for (const row of classified) if (hasHash(row) && !isLabelled(row)) row.kinds = 'T'.repeat(row.kinds.length);
  return classified;
}

function startsBlock({ kinds }: Classified, before: Classified | undefined, next: Classified | undefined): boolean {
  const [numbers, texts] = [countOf(kinds, 'N'), countOf(kinds, 'T')];
  if (numbers === 0) return false;
  if (texts === 0 || kinds === next?.kinds) return true;
  // Below a header, a word is a fault in the first row. Elsewhere it makes the row a header with numbered columns.
  const isBelowHeader = before !== undefined && !before.kinds.includes('N') && before.kinds.length === kinds.length;
  const faults = [...kinds].filter((kind, at) => kind === 'T' && next?.kinds[at] === 'N').length;
  return faults > 0
    ? isBelowHeader && numbers >= faults
    : numbers >= texts || (isBelowHeader && next?.kinds.length === kinds.length);
}

function continuesBlock({ kinds, cells, followsGap }: Classified, { numeric, rows }: RawBlock): boolean {
  if (followsGap && cells.length !== rows[rows.length - 1].cells.length && kinds.length > rows[0].cells.length)
    return false;
  let [numbers, texts] = [0, 0];
  for (const column of numeric) {
    if (kinds[column] === 'N') numbers++;
    else if (kinds[column] === 'T') texts++;
  }
  return texts === 0 ? /[NM]/.test(kinds) && (numbers > 0 || !kinds.includes('T')) : numbers >= texts;
}

function setSummariesAside(block: RawBlock): void {
  const { rows, numeric } = block;
  const first = [...numeric].reduce((least, column) => Math.min(least, column));
  const isWord = (cell: string | number = ''): boolean =>
    /^(\p{L}\D*|<.*)$/u.test(String(cell)) && !/^inf/i.test(String(cell)) && readCell(cell).kind === 'text';
  // A label that a neighbour shares names a curve, such as the mean of several tests.
  const isNamed = (at: number, words: RegExp): boolean =>
    rows[at].cells
      .slice(0, first + 1)
      .some(
        (cell, column) =>
          words.test(String(cell)) && [at - 1, at + 1].every((other) => rows[other]?.cells[column] !== cell),
      );
  const clocks = rows[0].cells
    .slice(0, first)
    .flatMap((cell, column) => (CLOCK_OR_DATE.test(String(cell)) ? [column] : []));
  const isLast = (at: number): boolean =>
    [...numeric].some((column) => isPan(String(rows[at].cells[column])) || SUMS.test(String(rows[at].cells[column]))) ||
    [first, ...clocks].some((column) => isWord(rows[at].cells[column])) ||
    isNamed(at, SUMS) ||
    isNamed(at, STATISTICS);
  let end = rows.length;
  while (end > 1 && isLast(end - 1)) end--;
  const isAside = rows.map((_, at) => at >= end || (at > 0 && isNamed(at, SUMS)));
  block.footer = rows.filter((_, at) => isAside[at]);
  block.rows = rows.filter((_, at) => !isAside[at]);
}

export function findBlocks(rawRows: RawRow[]): RawBlock[] {
  const rows = classify(rawRows);
  const blocks: RawBlock[] = [];
  let above: Classified[] = [];
  rows.forEach((row, index) => {
    let block = above.length === 0 ? blocks.at(-1) : undefined;
    if (!block || !continuesBlock(row, block)) {
      if (!startsBlock(row, above.at(-1), rows[index + 1])) return void above.push(row);
      blocks.push((block = { above, rows: [], footer: [], numeric: new Set() }));
      above = [];
    }
    block.rows.push(row);
    for (let column = 0; column < row.kinds.length; column++) if (row.kinds[column] === 'N') block.numeric.add(column);
  });
  blocks.forEach(setSummariesAside);
  blocks.at(-1)?.footer.push(...above.slice(0, 1));
  // A label and a value on each line is how machines list the specimen's details.
  const wide = blocks.filter(({ numeric }) => numeric.size > 1);
  const labelled = ({ rows: [first], numeric }: RawBlock): boolean =>
    numeric.size === 1 && (first as Classified).kinds.includes('T');
  return wide.length > 0 ? blocks.filter((block) => !labelled(block)) : blocks;
}
