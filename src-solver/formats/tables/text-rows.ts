/** Splits a text file into rows and cells, whatever separates them. */
import { InputError } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import { csvLibrary } from '../libraries';
import { CUT_OFF_REMEDY } from '../scanner';
import { readCell } from './cells';
import type { RawRow } from './table';

export interface TextRows {
  rows: RawRow[];
  /** A space stands for any run of spaces. */
  separator: string;
}

const SAMPLE_LINES = 400;
const WORDS = /"[^"]*"|\S+/g;

function detectSeparator(lines: string[]): string {
  const stride = Math.ceil(lines.length / SAMPLE_LINES);
  const sample = lines
    .filter((_, index) => index % stride === 0)
    .map((line) => line.slice(0, 2000).replace(/"[^"]*"/g, (quoted) => (/\d/.test(quoted) ? '0' : 'a')))
    .filter((line) => /\d/.test(line) && !/^#(?!\d)/.test(line));
  const ofNumbers = sample.filter((line) => line.replace(/\D/g, '').length >= line.replace(/\P{L}/gu, '').length);
  const data = ofNumbers.length > 0 ? ofNumbers : sample;
  const isUsual = (test: (line: string) => boolean): boolean => 2 * data.filter(test).length > data.length;
  const hasBareTab = (line: string): boolean => /[^,;\s] *\t\s*[^,;\s]/.test(line);
  if (isUsual(hasBareTab)) return '\t';
  const strong = [';', '|'].find((separator) => isUsual((line) => line.includes(separator)));
  if (strong) return strong;
  const isSpacedNumbers = (line: string): boolean => {
    const words = line.trim().split(/ +/);
    return words.length > 1 && words.every((word) => readCell(word).kind !== 'text' && !/^,|,$/.test(word));
  };
  if (isUsual((line) => line.includes(',') && !isSpacedNumbers(line))) return ',';
  if (isUsual((line) => line.includes('\t'))) return '\t';
  return isUsual((line) => /\S +\S/.test(line)) ? ' ' : ',';
}

/** A unit in brackets stays with the word before it, and words may be parted by wider gaps than those within them. */
function splitAtSpaces(line: string): string[] {
  const text = line.replace(/^\s*#+/, '').trim();
  const wide = text.split(/\s{2,}|\t/);
  const words: string[] = text.match(WORDS) ?? [];
  if (words.some((word) => readCell(word).kind === 'number'))
    return /^\s*#(?!\d)/.test(line) ? [line] : (line.trim().match(WORDS) ?? []);
  if (wide.length > 1) return wide;
  const isUnitsRow = /^[[(]/.test(text);
  return isUnitsRow ? words : (text.match(/(?:"[^"]*"|\S+)(?:\s[[(][^\])]{0,20}[\])])?/g) ?? []);
}

export function splitText(text: string, file: string): TextRows {
  const lines = text.split(/\r\n?|\n/).map((line) => (/^\s*```/.test(line) ? '' : line));
  const declared = /^"?sep=(.)"?\s*$/i.exec(lines[0])?.[1];
  if (declared) lines[0] = '';
  const separator = declared ?? detectSeparator(lines);
  let cellCount = lines.length;
  for (let at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, at + 1))
    if (separator !== ' ' || text[at + 1] !== ' ') cellCount++;
  enforceLimit('tableCells', cellCount, { file }, 'Export fewer rows or columns');
  const tidy = (cell: string): string =>
    cell
      .trim()
      .replace(/^"(.*)"$/, '$1')
      .trim();
  if (separator === ' ')
    return { separator, rows: lines.map((line, index) => ({ line: index + 1, cells: splitAtSpaces(line).map(tidy) })) };

  // The parser takes a quote for text if a space comes before it.
  const joined = lines.join('\n').replaceAll(`${separator} "`, `${separator}"`);
  const { data, errors } = csvLibrary().parse<string[]>(joined, { delimiter: separator, newline: '\n' });
  let line = 1;
  const rows = data.map((cells) => {
    const row = { line: line++, cells: cells.map(tidy) };
    for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
    return row;
  });
  if (errors.length > 0) {
    const place = { file, line: rows[errors[0].row ?? 0]?.line };
    throw new InputError({
      ...place,
      problem: 'a quoted cell is not closed',
      remedy: `Add the quote. If the file is cut off: ${CUT_OFF_REMEDY.toLowerCase()}`,
    });
  }
  return { rows, separator };
}
