/** VTK's three compressors. Each fills a buffer of the announced size exactly, or throws. */
import { inflateSync } from 'node:zlib';
import { unpackXz } from './xz';

type Unpack = (packed: Uint8Array, out: Uint8Array) => void;

function unpackZlib(packed: Uint8Array, out: Uint8Array): void {
  const bytes = inflateSync(packed, { maxOutputLength: Math.max(1, out.length) });
  if (bytes.length !== out.length) throw new Error('a block is too short');
  out.set(bytes);
}

/** The LZ4 block format: runs of literal bytes, each followed by a copy of earlier output. */
function unpackLz4(packed: Uint8Array, out: Uint8Array): void {
  let [from, to] = [0, 0];
  const extend = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more; more = packed[from++] === 255) length += packed[from];
    return length;
  };
  while (from < packed.length) {
    const token = packed[from++];
    const literals = extend(token >> 4);
    if (!(from + literals <= packed.length)) throw new Error('a block is cut off');
    out.set(packed.subarray(from, (from += literals)), to);
    to += literals;
    if (from === packed.length) break;
    const distance = packed[from++] | (packed[from++] << 8);
    const end = to + extend(token & 15) + 4;
    if (distance === 0 || distance > to || !(end <= out.length)) throw new Error('a block is malformed');
    for (; to < end; to++) out[to] = out[to - distance];
  }
  if (to !== out.length) throw new Error('a block is too short');
}

export const COMPRESSORS = new Map<string, Unpack>([
  ['vtkZLibDataCompressor', unpackZlib],
  ['vtkLZ4DataCompressor', unpackLz4],
  ['vtkLZMADataCompressor', unpackXz],
]);
