/** The numbers of a DataArray: as text, inline or appended, raw or base64, compressed or not. */
import { InputError, messageOf } from '../../schema/errors';
import { enforceExpansion } from '../../schema/limits';
import { Scanner } from '../scanner';
import { endOfText, type Tag } from '../xml';
import { COMPRESSORS } from './decompress';

type Getter = (view: DataView, at: number, isLittleEndian: boolean) => number;

const TYPES = new Map<string, [bytes: number, get: Getter]>([
  ['Int8', [1, (view, at) => view.getInt8(at)]],
  ['UInt8', [1, (view, at) => view.getUint8(at)]],
  ['Int16', [2, (view, at, little) => view.getInt16(at, little)]],
  ['UInt16', [2, (view, at, little) => view.getUint16(at, little)]],
  ['Int32', [4, (view, at, little) => view.getInt32(at, little)]],
  ['UInt32', [4, (view, at, little) => view.getUint32(at, little)]],
  ['Int64', [8, (view, at, little) => Number(view.getBigInt64(at, little))]],
  ['UInt64', [8, (view, at, little) => Number(view.getBigUint64(at, little))]],
  ['Float32', [4, (view, at, little) => view.getFloat32(at, little)]],
  ['Float64', [8, (view, at, little) => view.getFloat64(at, little)]],
]);

/** Writers encode the header and the data either together or one after the other, each with its own padding. */
function decodeBase64(text: string): Buffer {
  if (/[^\w+/=\s]/.test(text)) throw new Error('it holds characters that are not base64');
  return Buffer.concat(text.split(/=+/).map((part) => Buffer.from(part, 'base64')));
}

export interface Appended {
  /** The offset after the underscore. */
  start: number;
  end: number;
  isRaw: boolean;
  /** Where the arrays begin, ascending. */
  offsets: number[];
}

export class DataArrays {
  private readonly isLittleEndian: boolean;

  constructor(
    private readonly scanner: Scanner,
    private readonly root: Tag['attributes'],
    private readonly appended?: Appended,
  ) {
    this.isLittleEndian = root.byte_order !== 'BigEndian';
  }

  fail(tag: Tag, problem: string, remedy?: string): never {
    this.scanner.position = tag.start;
    return this.scanner.fail(problem, remedy);
  }

  read(tag: Tag, count: number): Float64Array {
    try {
      return tag.attributes.format === 'ascii' ? this.readText(tag, count) : this.readBinary(tag, count);
    } catch (error) {
      if (error instanceof InputError) throw error;
      const cause = error instanceof RangeError ? 'it is cut off or malformed' : messageOf(error);
      return this.fail(tag, `the array ${tag.attributes.Name ?? 'of points'} cannot be read: ${cause}`);
    }
  }

  private readText(tag: Tag, count: number): Float64Array {
    const { bytes, file } = this.scanner;
    const scanner = new Scanner(bytes.subarray(0, endOfText(bytes, tag)), file);
    scanner.position = tag.end;
    const values = new Float64Array(scanner.plausibleCount(count, 'values'));
    for (let i = 0; i < count; i++) {
      if (scanner.isAtEnd()) throw new Error(`it has ${i} values in place of ${count}`);
      values[i] = scanner.number();
    }
    if (!scanner.isAtEnd()) throw new Error(`it has more than the ${count} values announced`);
    return values;
  }

  private stored(tag: Tag): Uint8Array {
    const { bytes } = this.scanner;
    if (tag.attributes.format !== 'appended')
      return decodeBase64(bytes.toString('latin1', tag.end, endOfText(bytes, tag)));
    const offset = Number(tag.attributes.offset);
    if (!this.appended || !(offset >= 0)) throw new Error('its appended data is missing');
    const { start, end, isRaw, offsets } = this.appended;
    if (isRaw) return bytes.subarray(start + offset, end);
    const next = offsets.find((other) => other > offset) ?? Infinity;
    return decodeBase64(bytes.toString('latin1', start + offset, Math.min(end, start + next)));
  }

  private unpack(stored: Uint8Array, size: number): Uint8Array {
    const [width, get] = TYPES.get(this.root.header_type === 'UInt64' ? 'UInt64' : 'UInt32')!;
    const view = new DataView(stored.buffer, stored.byteOffset, stored.length);
    const header = (index: number): number => get(view, width * index, this.isLittleEndian);
    const requireSize = (found: number): void => {
      if (found !== size) throw new Error(`it has ${found} bytes in place of ${size}`);
    };
    if (!this.root.compressor) {
      requireSize(Math.min(header(0), stored.length - width));
      return stored.subarray(width, width + size);
    }
    const unpack = COMPRESSORS.get(this.root.compressor);
    if (!unpack) throw new Error(`${this.root.compressor} is unknown`);
    const blocks = header(0);
    const blockSize = header(1);
    const lastSize = header(2) || header(1);
    requireSize(blocks === 0 ? 0 : (blocks - 1) * blockSize + lastSize);
    enforceExpansion(size, this.scanner.bytes.length, { file: this.scanner.file });
    const out = new Uint8Array(size);
    for (let block = 0, at = width * (3 + blocks); block < blocks; block++) {
      unpack(stored.subarray(at, (at += header(3 + block))), out.subarray(block * blockSize, (block + 1) * blockSize));
    }
    return out;
  }

  private readBinary(tag: Tag, count: number): Float64Array {
    const type = TYPES.get(tag.attributes.type ?? '');
    if (!type) throw new Error(`its type ${tag.attributes.type} is unknown`);
    const [width, get] = type;
    const bytes = this.unpack(this.stored(tag), width * count);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const values = new Float64Array(count);
    for (let i = 0; i < count; i++) {
      if (!Number.isFinite((values[i] = get(view, width * i, this.isLittleEndian))))
        throw new Error(`value ${i + 1} is not finite`);
    }
    return values;
  }
}
