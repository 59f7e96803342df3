/** LZW, Deflate and PackBits strips are unpacked here, because the library loops for ever on some damaged ones. */
import { inflateSync } from 'node:zlib';

const [CLEAR, END, MOST_CODES] = [256, 257, 4096];

/** TIFF 6.0, section 13. A code stands for a run of bytes that has already been written. Returns their number. */
function unpackLzw(packed: Uint8Array, out: Uint8Array): number {
  const [starts, lengths] = [new Int32Array(MOST_CODES), new Int32Array(MOST_CODES)];
  let next = END + 1;
  let width = 9;
  let written = 0;
  for (let bit = 0; bit + width <= 8 * packed.length && written < out.length;) {
    const at = Math.floor(bit / 8);
    const code =
      (((packed[at] << 16) | (packed[at + 1] << 8) | packed[at + 2]) >> (24 - width - (bit % 8))) & ((1 << width) - 1);
    bit += width;
    if (code === END) break;
    if (code === CLEAR) {
      next = END + 1;
      width = 9;
      continue;
    }
    if (code >= next) throw new Error('a strip has an unknown code');
    const length = code < CLEAR ? 1 : lengths[code];
    for (let i = 0; i < length; i++) out[written + i] = code < CLEAR ? code : out[starts[code] + i];
    // The new code is this run and the first byte of the next.
    if (next < MOST_CODES) {
      starts[next] = written;
      lengths[next++] = length + 1;
    }
    if (next === 1 << width && width < 12) width++;
    written += length;
  }
  return Math.min(written, out.length);
}

function unpackDeflate(packed: Uint8Array, out: Uint8Array): number {
  return inflateSync(packed, { maxOutputLength: out.length }).copy(out);
}

/** TIFF 6.0, section 9. */
function unpackBits(packed: Uint8Array, out: Uint8Array): number {
  let written = 0;
  for (let at = 0; at + 1 < packed.length && written < out.length;) {
    const code = packed[at++];
    if (code === 128) continue;
    const run = code < 128 ? packed.subarray(at, (at += code + 1)) : new Uint8Array(257 - code).fill(packed[at++]);
    out.set(run.subarray(0, out.length - written), written);
    written += run.length;
  }
  return Math.min(written, out.length);
}

/** For one sample a pixel: 2 is the difference of whole numbers, and 3 that of the bytes of floats, sorted by significance. */
export function undoPredictor(
  predictor: number,
  data: Uint8Array,
  rowBytes: number,
  size: number,
  isLittleEndian: boolean,
): void {
  const place = (significance: number): number => (isLittleEndian ? significance : size - 1 - significance);
  for (let start = 0; predictor > 1 && start < data.length; start += rowBytes) {
    const row = data.subarray(start, start + rowBytes);
    if (predictor === 2) {
      for (let at = size; at < row.length; at += size)
        for (let byte = 0, carry = 0; byte < size; byte++, carry >>= 8)
          row[at + place(byte)] = carry += row[at + place(byte)] + row[at - size + place(byte)];
      continue;
    }
    for (let at = 1; at < row.length; at++) row[at] += row[at - 1];
    const count = rowBytes / size;
    Uint8Array.from(row).forEach(
      (value, at) => (row[size * (at % count) + place(size - 1 - Math.floor(at / count))] = value),
    );
  }
}

const UNPACKERS = new Map([
  [32773, unpackBits],
  [5, unpackLzw],
  [8, unpackDeflate],
  [32946, unpackDeflate],
]);

/**
 * The strips or tiles end to end, `stride` bytes each; undefined for a compression that is left to the library.
 * Only the last may be short, and together they must give `needed` bytes.
 */
export function unpackStrips(
  compression: number,
  strips: Uint8Array[],
  stride: number,
  needed: number,
): Uint8Array<ArrayBuffer> | undefined {
  const unpack = UNPACKERS.get(compression);
  if (!unpack) return undefined;
  if (strips.length !== Math.ceil(needed / stride)) throw new Error('strips are missing');
  const out = new Uint8Array(strips.length * stride);
  strips.forEach((strip, index) => {
    const size = unpack(strip, out.subarray(index * stride, (index + 1) * stride));
    if (size < Math.min(stride, needed - index * stride)) throw new Error('a strip is too short');
  });
  return out;
}
