/** The cells of an .xlsx workbook. A formula gives the value that was last calculated for it. */
import { posix } from 'node:path';
import { refuseFile } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import { endOfText, tagsOf, unescapeXml, type Tag } from '../xml';
import { readZip } from '../zip-reader';
import type { RawRow } from './table';

export interface Sheet {
  name: string;
  rows: RawRow[];
}

const textAfter = (bytes: Buffer, tag: Tag): string =>
  unescapeXml(bytes.toString('utf8', tag.end, endOfText(bytes, tag)));

function readSharedStrings(bytes: Buffer): string[] {
  const strings: string[] = [];
  let isPhonetic = false;
  for (const tag of tagsOf(bytes)) {
    if (tag.name === 'si') strings.push('');
    else if (tag.name.endsWith('rPh')) isPhonetic = tag.name === 'rPh';
    else if (tag.name === 't' && !isPhonetic) strings[strings.length - 1] += textAfter(bytes, tag);
  }
  return strings;
}

/** For each cell style, whether it shows its number in per cent. */
function readPercentStyles(bytes: Buffer): boolean[] {
  const formats = new Set(['9', '10']);
  const styles: boolean[] = [];
  for (const { name, attributes } of tagsOf(bytes)) {
    const { numFmtId = '', formatCode = '' } = attributes;
    if (name === 'numFmt' && formatCode.replace(/"[^"]*"|\\./g, '').includes('%')) formats.add(numFmtId);
    else if (name === 'cellXfs') styles.length = 0;
    else if (name === 'xf') styles.push(formats.has(numFmtId));
    else if (name === '/cellXfs') break;
  }
  return styles;
}

function readRows(bytes: Buffer, strings: string[], isPercent: boolean[], file: string): RawRow[] {
  const rows: RawRow[] = [];
  let row: RawRow = { line: 0, cells: [] };
  let cell: Tag['attributes'] = {};
  let [column, width] = [-1, 0];
  for (const tag of tagsOf(bytes)) {
    if (tag.name === 'row') {
      rows.push((row = { line: Number(tag.attributes.r ?? row.line + 1), cells: [] }));
      column = -1;
    } else if (tag.name === 'c') {
      cell = tag.attributes;
      const letters = /^[A-Z]{1,3}/.exec(cell.r ?? '')?.[0];
      column = letters ? [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1 : column + 1;
    } else if (tag.name === 'f' || tag.name === 'v' || tag.name === 't') {
      const text = textAfter(bytes, tag);
      enforceLimit(
        'tableCells',
        rows.length * (width = Math.max(width, column + 1)),
        { file },
        'Export fewer rows or columns',
      );
      if (tag.name === 'f') row.cells[column] = '(a formula that was never calculated)';
      else if (tag.name === 't') row.cells[column] = `${row.cells[column] ?? ''}${text}`;
      else if (cell.t === 's') row.cells[column] = strings[Number(text)] ?? '(damaged)';
      else if (cell.t === 'b') row.cells[column] = text === '1' ? 'TRUE' : 'FALSE';
      else if ((cell.t ?? 'n') !== 'n') row.cells[column] = text;
      else if (text.trim() === '') continue;
      else if (!Number.isFinite(Number(text))) row.cells[column] = text;
      // The exponent keeps a value such as 1.234 from looking like grouped thousands.
      else if (isPercent[Number(cell.s)])
        row.cells[column] = `${Number((100 * Number(text)).toPrecision(14)).toExponential()}%`;
      else row.cells[column] = Number(text);
    }
  }
  const tidy = (value: string | number = ''): string | number => (typeof value === 'string' ? value.trim() : value);
  return rows.map(({ line, cells }) => ({ line, cells: Array.from({ length: width }, (_, at) => tidy(cells[at])) }));
}

export function readWorkbook(bytes: Uint8Array, file: string): Sheet[] {
  const entries = new Map(readZip(bytes, file).map((entry) => [entry.name.toLowerCase(), entry]));
  const part = (name: string, fallback?: Buffer): Buffer => {
    const entry = entries.get(name.toLowerCase());
    enforceLimit('tableBytes', entry?.size ?? 0, { file }, 'Export fewer rows or columns');
    const found = entry?.read() ?? fallback;
    if (found) return found;
    refuseFile(file, `this is not an .xlsx workbook: it lacks ${name}`, 'Save it as .xlsx or CSV');
  };
  const sheets = [...tagsOf(part('xl/workbook.xml'))].filter(({ name }) => name === 'sheet');
  const targets = new Map(
    Array.from(tagsOf(part('xl/_rels/workbook.xml.rels')), ({ attributes }) => [attributes.Id, attributes.Target]),
  );
  const strings = readSharedStrings(part('xl/sharedStrings.xml', Buffer.alloc(0)));
  const isPercent = readPercentStyles(part('xl/styles.xml', Buffer.alloc(0)));
  return sheets.map(({ attributes }) => {
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const path = posix.resolve('/xl', targets.get(id) ?? 'sheet').slice(1);
    return { name: attributes.name ?? '', rows: readRows(part(path), strings, isPercent, file) };
  });
}
