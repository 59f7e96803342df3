import { InputError } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import { CUT_OFF_REMEDY } from '../scanner';
import { colourValue, type Picture } from './picture';

const [PLAIN, BIT_FIELDS] = [0, 3];

/** Uncompressed Windows bitmaps, as scanners write their slices. */
export function readBmp(bytes: Buffer, file: string): Picture {
  const fail = (offset: number, problem: string, remedy = CUT_OFF_REMEDY): never => {
    throw new InputError({ file, offset, problem, remedy });
  };
  if (bytes.length < 58) fail(bytes.length, 'the file ends too early: it is cut off');
  const start = bytes.readUInt32LE(10);
  const palette = 14 + bytes.readUInt32LE(14);
  const width = bytes.readInt32LE(18);
  // A positive height means that the rows run from the bottom up.
  const signedHeight = bytes.readInt32LE(22);
  const height = Math.abs(signedHeight);
  const bits = bytes.readUInt16LE(28);
  const compression = bytes.readUInt32LE(30);
  const isPlain = compression === PLAIN || (compression === BIT_FIELDS && bytes.readUInt32LE(54) === 0xff0000);
  if (palette < 54 || !isPlain || ![1, 4, 8, 24, 32].includes(bits))
    fail(28, 'compressed bitmaps and those of 16 bits are not read', 'Save it as PNG');
  if (width < 1 || height < 1) fail(18, 'the header is damaged');
  enforceLimit('pixels', width * height, { file }, 'Crop the picture or scale it down');
  const rowBytes = 4 * Math.ceil((width * bits) / 32);
  if (start + rowBytes * height > bytes.length) fail(bytes.length, 'the file ends too early: it is cut off');
  const colourAt = (at: number): number => colourValue(bytes[at + 2], bytes[at + 1], bytes[at]);
  const values = new Uint32Array(width * height).map((_, pixel) => {
    const row = Math.floor(pixel / width);
    const bit = (pixel % width) * bits;
    const at = start + rowBytes * (signedHeight > 0 ? height - 1 - row : row) + Math.floor(bit / 8);
    if (bits > 8) return colourAt(at);
    const entry = palette + 4 * ((bytes[at] >> (8 - bits - (bit % 8))) & ((1 << bits) - 1));
    return entry + 4 <= start ? colourAt(entry) : fail(at, 'a pixel has a colour that the palette lacks');
  });
  return { size: [width, height, 1], values };
}
