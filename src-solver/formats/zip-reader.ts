/** Zip files, read with their sizes and checksums verified, which fflate's reader leaves out. */
import { inflateRawSync } from 'node:zlib';
import { InputError } from '../schema/errors';
import { enforceExpansion, enforceLimit } from '../schema/limits';
import { crc32 } from './checksum';
import { CUT_OFF_REMEDY } from './scanner';

const [END_MARK, DIRECTORY_MARK, ENTRY_MARK] = ['PK\x05\x06', 0x02014b50, 0x04034b50];
const [STORED, DEFLATED] = [0, 8];

export interface ZipEntry {
  name: string;
  size: number;
  isLink: boolean;
  read(): Buffer;
}

/** Refuses a file that would swell beyond the limits, before anything is unpacked. */
export function readZip(input: Uint8Array, file: string): ZipEntry[] {
  const bytes = Buffer.from(input.buffer, input.byteOffset, input.length);
  const fail = (offset: number, problem: string, remedy = CUT_OFF_REMEDY): never => {
    throw new InputError({ file, offset, problem, remedy });
  };
  const end = bytes.lastIndexOf(END_MARK, -22, 'latin1');
  if (end < 0 || end + 22 > bytes.length) fail(bytes.length, 'this is not a zip file, or it is cut off');
  const count = bytes.readUInt16LE(end + 10);
  enforceLimit('archiveEntries', count, { file }, 'Pack fewer files');
  let at = bytes.readUInt32LE(end + 16);
  const entries = Array.from({ length: count }, (): ZipEntry => {
    if (at + 46 > end || bytes.readUInt32LE(at) !== DIRECTORY_MARK)
      fail(Math.min(at, end), 'the list of files is damaged');
    const [flags, method, nameLength, extraLength, commentLength] = [8, 10, 28, 30, 32].map((to) =>
      bytes.readUInt16LE(at + to),
    );
    const [checksum, packedSize, size, mode, start] = [16, 20, 24, 38, 42].map((to) => bytes.readUInt32LE(at + to));
    const name = bytes.toString('utf8', at + 46, at + 46 + nameLength);
    at += 46 + nameLength + extraLength + commentLength;
    const read = (): Buffer => {
      if (flags & 1 || (method !== STORED && method !== DEFLATED))
        fail(start, `${name} is encrypted, or compressed in an unusual way`, 'Save it as a plain zip file');
      enforceLimit('importBytes', size, { file }, `Leave ${name} out`);
      try {
        const from = start + 30 + bytes.readUInt16LE(start + 26) + bytes.readUInt16LE(start + 28);
        const packed = bytes.subarray(from, from + packedSize);
        const data = method === STORED ? packed : inflateRawSync(packed, { maxOutputLength: Math.max(1, size) });
        if (bytes.readUInt32LE(start) === ENTRY_MARK && data.length === size && crc32(data) === checksum) return data;
      } catch {
        // Reported below, like a wrong checksum.
      }
      return fail(start, `${name} is damaged`);
    };
    return { name, size, isLink: mode >>> 28 === 0xa, read };
  });
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  enforceLimit('unpackedBytes', total, { file }, 'Pack fewer runs');
  enforceExpansion(total, bytes.length, { file });
  return entries;
}
