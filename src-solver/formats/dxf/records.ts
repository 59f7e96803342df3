/** A DXF file as records: each starts at a group code 0 and holds the pairs of code and value after it. */
import { InputError, refuseFile } from '../../schema/errors';
import { CUT_OFF_REMEDY, parseNumber } from '../scanner';
import { decodeText, isLegacyText } from '../text';

export class DxfRecord {
  readonly codes: number[] = [];
  readonly values: string[] = [];
  /** The vertices of a POLYLINE, or the entities of a BLOCK. */
  readonly children: DxfRecord[] = [];

  constructor(
    readonly type: string,
    private readonly file: string,
    private readonly line: number,
  ) {}

  fail(problem: string, remedy = CUT_OFF_REMEDY): never {
    throw new InputError({ file: this.file, line: this.line, problem, remedy });
  }

  text(code: number): string | undefined {
    return this.values[this.codes.indexOf(code)];
  }

  numberAt(index: number): number {
    const value = parseNumber(this.values[index] ?? '');
    if (!Number.isNaN(value)) return value;
    const problem = `a number was expected, but ${JSON.stringify(this.values[index]?.slice(0, 30) ?? '')} was found`;
    throw new InputError({ file: this.file, line: this.line + 2 * index + 2, problem, remedy: CUT_OFF_REMEDY });
  }

  number(code: number, fallback?: number): number {
    const index = this.codes.indexOf(code);
    return index >= 0 ? this.numberAt(index) : (fallback ?? this.fail(`the ${this.type} lacks group code ${code}`));
  }

  numbers(code: number): number[] {
    return this.codes.flatMap((own, index) => (own === code ? [this.numberAt(index)] : []));
  }
}

export interface DxfDocument {
  header?: DxfRecord;
  /** By name in capitals. */
  blocks: Map<string, DxfRecord>;
  entities: DxfRecord[];
  layers: DxfRecord[];
}

const ASIAN_CODE_PAGES: Record<string, string | undefined> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};

/** Drawings before R2007 name their code page, and write other characters as \U+XXXX. */
function decode(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  const page = isLegacyText(bytes)
    ? /\$DWGCODEPAGE\s+3\s+ANSI_(125[013-8]|874|93[26]|949|950)\s/i.exec(text)?.[1]
    : undefined;
  const decoded = page ? new TextDecoder(ASIAN_CODE_PAGES[page] ?? `windows-${page}`).decode(bytes) : text;
  return decoded.replace(/\\U\+(?!000)([\dA-F]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function readRecords(bytes: Uint8Array, file: string): DxfRecord[] {
  const text = decode(bytes);
  if (/^(AutoCAD Binary DXF|AC10\d\d)/.test(text)) refuseFile(file, 'this is a binary drawing', 'Save it as ASCII DXF');
  const lines = text.trimEnd().split(/\r\n?|\n/);
  const records: DxfRecord[] = [];
  for (let at = 0; at + 1 < lines.length; at += 2) {
    if (!/^\s*-?\d+\s*$/.test(lines[at]))
      throw new InputError({ file, line: at + 1, problem: 'a group code was expected', remedy: CUT_OFF_REMEDY });
    const code = Number(lines[at]);
    const value = lines[at + 1].trim();
    if (code === 0 && value === 'EOF') return records;
    if (code === 0) records.push(new DxfRecord(value, file, at + 2));
    else {
      records.at(-1)?.codes.push(code);
      records.at(-1)?.values.push(value);
    }
  }
  const problem = 'the file ends too early: it is cut off';
  throw new InputError({ file, line: lines.length, problem, remedy: CUT_OFF_REMEDY });
}

export function parseDxf(bytes: Uint8Array, file: string): DxfDocument {
  const document: DxfDocument = { blocks: new Map(), entities: [], layers: [] };
  let list: DxfRecord[] | undefined;
  for (const record of readRecords(bytes, file)) {
    const { type } = record;
    if (type === 'SECTION') {
      if (record.text(2) === 'HEADER') document.header = record;
      list = record.text(2) === 'ENTITIES' ? document.entities : undefined;
    } else if (type === 'BLOCK') {
      document.blocks.set(record.text(2)?.toUpperCase() ?? '', record);
      list = record.children;
    } else if (type === 'ENDBLK' || type === 'ENDSEC') list = undefined;
    else if (type === 'LAYER') document.layers.push(record);
    else if (type === 'VERTEX') list?.at(-1)?.children.push(record);
    else if (type !== 'SEQEND' && type !== 'ATTRIB') list?.push(record);
  }
  return document;
}
