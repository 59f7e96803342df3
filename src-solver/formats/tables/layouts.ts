/** Tables that are not one plain block of columns: sieves along a row, and a test that was written in pieces. */
import { readCell } from './cells';
import { SIZE_WORDS, sieveSizeNamed } from './sieve-names';
import type { Block, Column, RawRow } from './table';

const TIME_WORDS = /time|zeit|temps|tiempo|tempo/i;
const TIME_UNITS = /^(s|ms|sec|min|h)$/i;

const isSize = (cell: string | number): boolean => sieveSizeNamed(String(cell), 'mm') >= 0;

/** A sieve analysis that runs along rows is turned to run down columns. Any other table stays as it is. */
export function withSievesInColumns(rows: RawRow[]): RawRow[] {
  const start = rows.findIndex(
    ({ cells }) => SIZE_WORDS.test(String(cells[0])) && cells.slice(1).filter(isSize).length >= 3,
  );
  if (start < 0) return rows;
  const isSeries = ({ cells: [label, ...values] }: RawRow): boolean =>
    readCell(label).kind === 'text' && !isSize(label) && values.some((cell) => readCell(cell).kind === 'number');
  const below = rows.slice(start + 1).filter(({ cells }) => cells.some((cell) => readCell(cell).kind === 'number'));
  if (below.length === 0 || !below.every(isSeries)) return rows;
  const { line, cells: sizes } = rows[start];
  return sizes.map((size, at) => ({ line, cells: [size, ...below.map(({ cells }) => cells[at] ?? '')] }));
}

function runsOn(pieces: Column[]): boolean {
  const times = pieces.flatMap(({ values }) => Array.from(values));
  return times.every((time, at) => at === 0 || time >= times[at - 1]) && times[times.length - 1] > times[0];
}

/** A testing machine may repeat its header at each buffer. Such blocks have the same columns, and their time runs on. */
export function joinBuffers(blocks: Block[]): Block | undefined {
  const headingOf = ({ columns }: Block): string => JSON.stringify(columns.map(({ name, unit }) => [name, unit]));
  if (blocks.length < 2 || new Set(blocks.map(headingOf)).size > 1) return undefined;
  const byColumn = blocks[0].columns.map((_, at) => blocks.map(({ columns }) => columns[at]));
  const isTime = ([{ name, unit = '' }]: Column[]): boolean => TIME_WORDS.test(name) || TIME_UNITS.test(unit);
  if (!byColumn.some((pieces) => isTime(pieces) && runsOn(pieces))) return undefined;
  const columns = byColumn.map((pieces): Column => {
    const fault = pieces.find((piece) => piece.fault)?.fault;
    return {
      ...pieces[0],
      values: Float64Array.from(pieces.flatMap(({ values }) => Array.from(values))),
      ...(fault && { fault, texts: pieces.flatMap(({ texts, values }) => texts ?? Array.from(values, String)) }),
    };
  });
  const lines = blocks.flatMap((block) => block.lines);
  return { title: `blocks 1 to ${blocks.length} as one test`, lines, columns, isJoined: true };
}
