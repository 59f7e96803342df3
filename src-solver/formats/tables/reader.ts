/** Tables as laboratories save them. */
import { InputError, refuseFile, type Finding } from '../../schema/errors';
import type { TableOptions } from '../../schema/sections/table-source';
import { CUT_OFF_REMEDY } from '../scanner';
import { decodeText, isLegacyText } from '../text';
import { findBlocks, type RawBlock } from './blocks';
import { markShownBy, readColumn, type ColumnContext } from './columns';
import { readHeader } from './header';
import { joinBuffers, withSievesInColumns } from './layouts';
import type { Block, RawRow, Table } from './table';
import { splitText } from './text-rows';
import { readWorkbook, type Sheet } from './workbook';

interface Contents {
  sheets: Sheet[];
  separator?: string;
  /** The last line, if no line break ends it. */
  openLine?: number;
}

function decode(bytes: Uint8Array, file: string, encoding: string | undefined): string {
  if (encoding === undefined) return decodeText(bytes);
  try {
    return new TextDecoder(encoding).decode(bytes);
  } catch {
    refuseFile(file, `the encoding "${encoding}" is unknown`, 'Use a name such as windows-1250, gbk or shift_jis');
  }
}

function readContents(bytes: Uint8Array, file: string, options: TableOptions): Contents {
  const startsWith = (...marks: number[]): boolean => marks.every((mark, at) => bytes[at] === mark);
  if (startsWith(0x50, 0x4b, 3, 4)) return { sheets: readWorkbook(bytes, file) };
  if (startsWith(0xd0, 0xcf, 0x11, 0xe0))
    refuseFile(file, 'this is an old .xls workbook, or one with a password', 'Save it as .xlsx or CSV');
  const text = decode(bytes, file, options.encoding);
  if (text.trim() === '') throw new InputError({ file, line: 1, problem: 'the file is empty', remedy: CUT_OFF_REMEDY });
  if (text.includes('\0')) {
    const line = text.slice(0, text.indexOf('\0')).split('\n').length;
    throw new InputError({ file, line, problem: 'the file holds binary data', remedy: 'Export it as CSV or .xlsx' });
  }
  const { rows, separator } = splitText(text, file);
  return { sheets: [{ name: '', rows }], separator, openLine: /[\r\n]$/.test(text) ? undefined : rows.at(-1)?.line };
}

const widthOf = ({ cells }: RawRow): number => cells.findLastIndex((cell) => cell !== '') + 1;

/** Refuses rows whose cells may have slipped into other columns. */
function checkAlignment(
  { rows }: RawBlock,
  header: RawRow | undefined,
  width: number,
  contents: Contents,
  file: string,
): void {
  const fail = ({ line }: RawRow, problem: string, remedy: string): never => {
    throw new InputError({ file, line, problem, remedy });
  };
  const last = rows[rows.length - 1];
  const names = header?.cells.filter((cell) => cell !== '') ?? [];
  // Curves side by side end where they will, but never between their x and their y.
  const isRagged = new Set(names).size < names.length && widthOf(last) % new Set(names).size === 0;
  const hasShortRows = rows.some((row) => row !== last && row.cells.length < width);
  if (last.line === contents.openLine && last.cells.length < widthOf(rows.at(-2) ?? last) && !isRagged && !hasShortRows)
    fail(last, 'the last row is incomplete: the file is cut off', CUT_OFF_REMEDY);
  const short = contents.separator === ' ' && rows.find((row) => widthOf(row) < width);
  if (short)
    fail(
      short,
      `the row has ${widthOf(short)} of ${width} values, and spaces do not show which is missing`,
      'Write nan for it',
    );
  if (contents.separator !== ',') return;
  const couldBeDecimals = width === 2 && rows.every(({ cells }) => /^-?\d+(,\d*)?$/.test(cells.join()));
  const named = header && (header.cells.length > 1 || couldBeDecimals) ? header.cells.length : undefined;
  const usual = named ?? rows.reduce((least, { cells }) => Math.min(least, cells.length), width);
  const long = rows.find((row) => widthOf(row) > usual);
  if (long) {
    const problem = `the row has ${widthOf(long)} cells in place of ${usual}, as if commas were also used within numbers`;
    fail(long, problem, 'Save the file with semicolons or tabs, or give every column a name');
  }
}

function toBlock(raw: RawBlock, sheet: string, contents: Contents, context: ColumnContext): Block {
  const { rows, above, footer } = raw;
  const { file, notes } = context;
  const width = rows.reduce((most, row) => Math.max(most, widthOf(row)), 0);
  const { title, headings, row } = readHeader(above, width, [...raw.numeric], contents.separator === ' ');
  checkAlignment(raw, row, width, contents, file);
  for (const { line, cells } of footer) {
    const problem = `the row "${cells.join(' ').trim().slice(0, 40)}" is not taken as data`;
    notes.push({ file, line, problem, remedy: 'If it is, correct it' });
  }
  return {
    title: [sheet, title].filter(Boolean).join(': '),
    lines: rows.map(({ line }) => line),
    columns: headings.map((heading, index) => readColumn(rows, index, heading, context)),
    footer,
  };
}

export function readTable(bytes: Uint8Array, file: string, options: TableOptions = {}): Table {
  const notes: Finding[] = [];
  const contents = readContents(bytes, file, options);
  const found = contents.sheets.flatMap(({ name, rows }) =>
    findBlocks(withSievesInColumns(rows)).map((raw) => ({ name, raw })),
  );
  if (found.length === 0) {
    const line = contents.sheets[0]?.rows.findLast((row) => widthOf(row) > 0)?.line ?? 1;
    throw new InputError({
      file,
      line,
      problem: 'the file has no rows of numbers',
      remedy: 'Check that the export holds the data',
    });
  }
  const rows = found.flatMap(({ raw }) => raw.rows);
  // Between commas, a point is a decimal point unless quoted cells say otherwise.
  const hasNoCommas = (): boolean => rows.every(({ cells }) => cells.every((cell) => !String(cell).includes(',')));
  const usual = markShownBy(rows) ?? (contents.separator === ',' && hasNoCommas() ? 'point' : undefined);
  const context = { file, given: options.decimalMark, usual, notes };
  const blocks = found.map(({ name, raw }) => toBlock(raw, name, contents, context));
  const joined = joinBuffers(blocks);
  if (joined) {
    const problem = `its ${blocks.length} blocks have the same columns and their time runs on, so they are one test`;
    notes.push({ file, problem, remedy: 'To take one of them alone, set block' });
    blocks.push(joined);
  }
  // Accents come singly; a run of them is what another script looks like in the wrong code page.
  const isForeign = blocks.some(({ columns }) => columns.some(({ name, unit }) => /[^ -~]{2}/.test(`${name} ${unit}`)));
  if (isForeign && contents.separator && !options.encoding && isLegacyText(bytes)) {
    const remedy = 'If names or units look wrong, set encoding, for example to windows-1251 or shift_jis';
    notes.push({ file, problem: 'the text is not Unicode, and is read as Windows-1252', remedy });
  }
  return { file, blocks, notes };
}
