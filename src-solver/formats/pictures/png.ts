import { inflateSync } from 'node:zlib';
import { InputError, messageOf, refuseFile } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import { pngLibrary } from '../libraries';
import { CUT_OFF_REMEDY } from '../scanner';
import { colourValue, TRANSPARENT, type Picture } from './picture';

/** The decoder trusts the compressed data, so its extent and what it swells to are checked first. Returns the chunks that it needs. */
function checked(bytes: Buffer, file: string): Buffer {
  const fail = (offset: number, problem: string): never => {
    throw new InputError({ file, offset, problem, remedy: CUT_OFF_REMEDY });
  };
  const [needed, data]: Buffer[][] = [[bytes.subarray(0, 8)], []];
  for (let [at, type] = [8, '']; type !== 'IEND';) {
    const end = at + 12 + (at + 4 <= bytes.length ? bytes.readUInt32BE(at) : 0);
    if (end > bytes.length) fail(at, 'the file ends too early: it is cut off');
    type = bytes.toString('latin1', at + 4, at + 8);
    if (at === 8 && (type !== 'IHDR' || end !== 33)) fail(at, 'the header is damaged');
    if (at === 8 || /PLTE|tRNS|IDAT|IEND/.test(type)) needed.push(bytes.subarray(at, end));
    if (type === 'IDAT') data.push(bytes.subarray(at + 8, end - 4));
    at = end;
  }
  const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  enforceLimit('pixels', width * height, { file }, 'Crop the picture or scale it down');
  const rowBytes = Math.ceil((width * bytes[24] * ({ 2: 3, 4: 2, 6: 4 }[bytes[25]] ?? 1)) / 8);
  try {
    // Interlacing adds a few bytes to each row.
    if (
      inflateSync(Buffer.concat(data), { maxOutputLength: (rowBytes + 8) * height }).length >=
      (rowBytes + 1) * height
    )
      return Buffer.concat(needed);
  } catch {
    // Reported below, like data that is too short.
  }
  return fail(bytes.indexOf('IDAT') + 4, 'the pixels are damaged');
}

export function readPng(bytes: Buffer, file: string): Picture {
  const chunks = checked(bytes, file);
  if (bytes[28] !== 0 && bytes[24] < 8)
    refuseFile(file, 'interlaced pictures of under 8 bits are not read', 'Save it without interlacing');
  try {
    const { width, height, depth, channels, data, palette, transparency } = pngLibrary().decode(chunks, {
      checkCrc: true,
    });
    const rowBits = 8 * Math.ceil((width * depth) / 8);
    const sample = (pixel: number, channel: number): number => {
      if (depth >= 8) return data[channels * pixel + channel];
      const bit = Math.floor(pixel / width) * rowBits + (pixel % width) * depth;
      return (data[bit >>> 3] >> (8 - depth - (bit & 7))) & ((1 << depth) - 1);
    };
    const entries =
      bytes[25] === 3
        ? palette?.map(([r, g, b, alpha]) => (alpha === 0 ? TRANSPARENT : colourValue(r, g, b)))
        : undefined;
    const values = new Uint32Array(width * height).map((_, pixel) => {
      const first = sample(pixel, 0);
      if (entries) return entries[first];
      const isKeyed =
        transparency?.length === channels && transparency.every((key, channel) => key === sample(pixel, channel));
      if (isKeyed || (channels % 2 === 0 && sample(pixel, channels - 1) === 0)) return TRANSPARENT;
      // Grey of under 8 bits is widened, so that white is 255 as a paint program shows it.
      if (channels < 3) return depth < 8 ? (255 * first) / ((1 << depth) - 1) : first;
      return colourValue(first >> (depth - 8), sample(pixel, 1) >> (depth - 8), sample(pixel, 2) >> (depth - 8));
    });
    return { size: [width, height, 1], values };
  } catch (error) {
    throw new InputError({
      file,
      offset: 8,
      problem: `the picture is damaged: ${messageOf(error)}`,
      remedy: CUT_OFF_REMEDY,
    });
  }
}
