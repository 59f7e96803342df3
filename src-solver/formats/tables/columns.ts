/** Turns the cells of a block into numbers, once its decimal mark is settled. */
import type { Finding } from '../../schema/errors';
import type { DecimalMark } from '../../schema/sections/table-source';
import { readCell, type Cell } from './cells';
import type { Heading } from './header';
import type { Column, RawRow } from './table';

export interface ColumnContext {
  file: string;
  /** The user's choice, which overrides all evidence. */
  given?: DecimalMark;
  /** What the file as a whole shows, for a column that does not show it itself. */
  usual?: DecimalMark;
  notes: Finding[];
}

function provenMark({ kind, point, comma }: Cell): DecimalMark | undefined {
  if (kind !== 'number') return undefined;
  return Number.isNaN(comma) ? 'point' : Number.isNaN(point) ? 'comma' : undefined;
}

/** The decimal mark that the cells prove, if they prove only one. */
export function markShownBy(rows: Iterable<RawRow>): DecimalMark | undefined {
  const marks = new Set<DecimalMark | undefined>();
  for (const { cells } of rows) for (const cell of cells) marks.add(provenMark(readCell(cell)));
  return marks.has('point') === marks.has('comma') ? undefined : marks.has('point') ? 'point' : 'comma';
}

export function readColumn(rows: RawRow[], index: number, heading: Heading, context: ColumnContext): Column {
  const { file, given, usual, notes } = context;
  const cells = rows.map((row) => readCell(row.cells[index]));
  const proof = cells.find(provenMark);
  const mark = given ?? (proof ? provenMark(proof) : usual);
  const unit = cells.find((cell) => cell.unit)?.unit ?? heading.unit;
  const column: Column = {
    name: heading.name,
    unit,
    decimalMark: mark,
    values: new Float64Array(rows.length).fill(NaN),
  };
  const about = (row: number, problem: string, remedy: string): Finding => ({
    file,
    line: rows[row].line,
    problem: `${JSON.stringify(String(rows[row].cells[index]).slice(0, 40))} in the column "${heading.name}" ${problem}`,
    remedy,
  });
  let isNoted = Boolean(given || proof);
  cells.forEach((cell, row) => {
    if (cell.kind === 'missing') return;
    const value = cell[mark ?? 'point'];
    const expectedUnit = heading.unit ?? unit;
    if (cell.kind === 'text') column.fault ??= about(row, 'is not a number', 'Correct the cell, or empty it');
    else if (Number.isNaN(value))
      column.fault ??= about(row, `is not a number with a decimal ${mark}`, 'Write the whole column one way');
    else if (cell.unit && cell.unit.toLowerCase() !== expectedUnit?.toLowerCase())
      column.fault ??= about(row, `is not in ${expectedUnit}`, 'Write the whole column in one unit');
    else if (!mark && cell.point !== cell.comma)
      column.fault ??= about(row, `could be ${cell.point} or ${cell.comma}`, 'Set decimalMark to point or comma');
    else column.values[row] = value;
    if (
      isNoted ||
      !mark ||
      cell.kind === 'text' ||
      Math.abs(value) <= Math.min(Math.abs(cell.point), Math.abs(cell.comma))
    )
      return;
    notes.push(
      about(
        row,
        `is read as ${value}, since other columns have a decimal ${mark}`,
        'If that is wrong, set decimalMark',
      ),
    );
    isNoted = true;
  });
  if (column.fault) column.texts = rows.map(({ cells: own }) => String(own[index] ?? ''));
  return column;
}
