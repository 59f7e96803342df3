/** A table as it was understood. Nothing here touches the file system, so the renderer can import it. */
import { InputError, refuseFile, type Finding } from '../../schema/errors';
import type { DecimalMark } from '../../schema/sections/table-source';
import { suggestName } from '../../schema/suggestions';

/** A row of a text file or a sheet; a workbook's numbers come as numbers. */
export interface RawRow {
  line: number;
  cells: (string | number)[];
}

export interface Column {
  name: string;
  unit?: string;
  decimalMark?: DecimalMark;
  /** NaN where a cell is empty, marked as missing, or unreadable. */
  values: Float64Array;
  /** The cells as they are written, for a column that has text in it. */
  texts?: string[];
  /** Why the column cannot be used as numbers: its first unreadable or ambiguous cell. */
  fault?: Finding;
}

export interface Block {
  /** The sheet, or the line above the header. */
  title: string;
  /** For each row, its line in the file. */
  lines: number[];
  columns: Column[];
  /** The rows that were set aside as no data, such as totals or a sieve's pan. */
  footer?: RawRow[];
  /** It is all the blocks before it in one. */
  isJoined?: boolean;
}

export interface Table {
  file: string;
  blocks: Block[];
  /** What was assumed or set aside. */
  notes: Finding[];
}

export function hasNumbers({ values }: Column): boolean {
  return values.some((value) => !Number.isNaN(value));
}

export function rangeOf(values: Iterable<number>): { min: number | null; max: number | null } {
  let [min, max] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? { min, max } : { min: null, max: null };
}

/** Counted from 1. Among several blocks none is chosen silently, unless they are one test. */
export function chooseBlock({ file, blocks }: Table, number: number | undefined): Block {
  const block =
    number === undefined ? blocks.find(({ isJoined }) => isJoined || blocks.length === 1) : blocks[number - 1];
  if (block) return block;
  const listed = blocks
    .slice(0, 12)
    .map(({ lines }, index) => `${index + 1} (${lines.length} rows from line ${lines[0]})`);
  const problem =
    number === undefined ? `the file has ${blocks.length} blocks of data` : `the file has no block ${number}`;
  refuseFile(file, problem, `Set block to one of: ${listed.join(', ')}`);
}

/** Forgives letter case, and spaces for underscores. */
export function plainName(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_[\]()]+/g, ' ')
    .trim();
}

/** By name, with or without its unit, or else by position counted from 1. */
export function findColumn({ columns }: Block, wanted: string, file: string): Column {
  const exact = columns.filter(({ name }) => name === wanted);
  const named =
    exact.length > 0
      ? exact
      : columns.filter(({ name, unit }) => [name, `${name} ${unit}`].map(plainName).includes(plainName(wanted)));
  if (named.length > 1) {
    const positions = named.map((column) => `"${columns.indexOf(column) + 1}"`).join(' or ');
    refuseFile(file, `${named.length} columns are called "${wanted}"`, `Give the position: ${positions}`);
  }
  const column = named[0] ?? (/^\d+$/.test(wanted) ? columns[Number(wanted) - 1] : undefined);
  if (column) return column;
  const remedy = suggestName(
    wanted,
    columns.map(({ name }) => name),
  );
  refuseFile(file, `there is no column "${wanted}"`, remedy);
}

/** Refuses a column with an unreadable cell, or with no numbers at all. */
export function numbersOf(column: Column, file: string): Float64Array {
  if (column.fault) throw new InputError(column.fault);
  if (hasNumbers(column)) return column.values;
  refuseFile(file, `the column "${column.name}" has no numbers`, 'Choose another column');
}
