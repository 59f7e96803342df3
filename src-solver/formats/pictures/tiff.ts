import type { IFD } from 'utif2';
import { InputError, messageOf } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import { tiffLibrary } from '../libraries';
import { CUT_OFF_REMEDY, Scanner } from '../scanner';
import { colourValue, TRANSPARENT, type Picture } from './picture';
import { unpackStrips } from './tiff-strips';

const SAVE_PLAINLY = 'Save it as PNG, or as a TIFF of 8 or 16 unsigned bits without JPEG compression';
/** None, CCITT, LZW, Deflate and PackBits: those that keep every value. */
const LOSSLESS = [1, 2, 3, 4, 5, 8, 32773, 32946];
const TYPE_BYTES: Record<number, number | undefined> = { 1: 1, 3: 2, 4: 4 };

type Tags = Record<string, number[] | undefined>;

/** The directories are walked here, because the library follows loops and reads past the end of the file. */
function readDirectories(scanner: Scanner): Tags[] {
  const { bytes, isLittleEndian } = scanner;
  const unsigned = (at: number, size: number): number => {
    scanner.position = Math.min(at, bytes.length);
    if (at + size > bytes.length) scanner.failCutOff();
    return isLittleEndian ? bytes.readUIntLE(at, size) : bytes.readUIntBE(at, size);
  };
  if (unsigned(2, 2) !== 42) scanner.fail('BigTIFF is not read', 'Save the slices as a folder of files');
  const pages: Tags[] = [];
  const seen = new Set<number>();
  let budget = bytes.length;
  for (let start = unsigned(4, 4); start !== 0; start = unsigned(start + 2 + 12 * unsigned(start, 2), 4)) {
    if (seen.has(start)) scanner.fail('the pages of the file form a loop');
    seen.add(start);
    const tags: Tags = {};
    for (let left = unsigned(start, 2), at = start + 2; left > 0; left--, at += 12) {
      const id = unsigned(at, 2);
      const size = TYPE_BYTES[unsigned(at + 2, 2)];
      const count = unsigned(at + 4, 4);
      if ((budget -= 1 + (size && id <= 339 ? count : 0)) < 0) scanner.fail('the list of pages is damaged');
      if (!size || id > 339) continue;
      const from = size * count > 4 ? unsigned(at + 8, 4) : at + 8;
      tags[`t${id}`] = Array.from({ length: count }, (_, index) => unsigned(from + size * index, size));
    }
    const sizes = tags.t279 ?? tags.t325 ?? [];
    const starts = tags.t273 ?? tags.t324 ?? scanner.fail('a page has no pixels');
    starts.forEach((from, strip) => unsigned(from + (sizes[strip] || 1) - 1, 1));
    // Reduced copies are previews, not slices.
    if (!((tags.t254?.[0] ?? 0) & 1)) pages.push(tags);
  }
  return pages;
}

/** The rows of a page, unpacked. */
function samplesOf(scanner: Scanner, buffer: ArrayBuffer, tags: Tags, pixelBits: number): Uint8Array {
  const tag = (id: number, fallback: number): number => tags[`t${id}`]?.[0] ?? fallback;
  const [width, height, compression] = [tag(256, 0), tag(257, 0), tag(259, 1)];
  const isTiled = tags.t322 !== undefined;
  const [startsTag, sizesTag] = isTiled && tags.t324 ? ['t324', 't325'] : ['t273', 't279'];
  const [columns, rows] = isTiled ? [tag(322, 0), tag(323, 0)] : [width, Math.min(height, tag(278, height))];
  const count = Math.ceil(width / columns) * Math.ceil(height / rows);
  const strips = (tags[startsTag] ?? []).map((from, at) =>
    scanner.bytes.subarray(from, from + (tags[sizesTag]?.[at] ?? 0)),
  );
  if (strips.length !== count) scanner.fail('a page lacks some of its strips');
  enforceLimit('pixels', count * columns * rows, scanner.place, SAVE_PLAINLY);
  const stride = rows * Math.ceil((columns * pixelBits) / 8);
  const needed = isTiled ? count * stride : (stride / rows) * height;
  if (compression === 1 && strips.reduce((sum, { length }) => sum + length, 0) < needed)
    scanner.fail('a page has too few pixels');
  const unpacked = unpackStrips(compression, strips, stride, needed);
  const plain = unpacked && {
    t259: [1],
    [startsTag]: strips.map((_, at) => 2 + at * stride),
    [sizesTag]: strips.map((_, at) => Math.min(stride, needed - at * stride)),
  };
  const page = { ...tags, ...plain } as unknown as IFD;
  // The library takes the byte order from the first two bytes of what it is given.
  // It also prints a line for tiled pages, which would spoil JSON on standard output.
  const { log } = console;
  console.log = () => {};
  try {
    tiffLibrary().decodeImage(
      unpacked ? new Uint8Array(Buffer.concat([scanner.bytes.subarray(0, 2), unpacked])).buffer : buffer,
      page,
    );
  } finally {
    console.log = log;
  }
  return page.data;
}

function readPage(scanner: Scanner, buffer: ArrayBuffer, tags: Tags, into: Uint32Array): void {
  const tag = (id: number, fallback: number): number => tags[`t${id}`]?.[0] ?? fallback;
  const [width, height, bits, colours, channels] = [tag(256, 0), tag(257, 0), tag(258, 1), tag(262, 1), tag(277, 1)];
  const isPlain = tag(339, 1) === 1 && [1, 2, 4, 8, 16].includes(bits) && colours <= 3 && channels <= 4;
  if (
    !isPlain ||
    !LOSSLESS.includes(tag(259, 1)) ||
    (channels > 1 && (tag(284, 1) !== 1 || bits < 8)) ||
    tag(274, 1) !== 1
  )
    scanner.fail('this kind of TIFF is not read', SAVE_PLAINLY);
  const rowBytes = Math.ceil((width * channels * bits) / 8);
  const data = samplesOf(scanner, buffer, tags, channels * bits);
  // The library leaves 16-bit samples little-endian.
  const sample = (pixel: number, channel: number): number => {
    const index = channels * pixel + channel;
    if (bits >= 8) return bits === 8 ? data[index] : data[2 * index] | (data[2 * index + 1] << 8);
    const bit = 8 * rowBytes * Math.floor(pixel / width) + (pixel % width) * bits;
    return (data[bit >>> 3] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
  };
  const white = 2 ** bits - 1;
  const map = tags.t320 ?? [];
  for (let pixel = 0; pixel < width * height; pixel++) {
    const first = sample(pixel, 0);
    const grey = colours === 0 ? white - first : first;
    if (channels % 2 === 0 && sample(pixel, channels - 1) === 0) into[pixel] = TRANSPARENT;
    else if (colours === 3)
      into[pixel] = colourValue(map[first] >> 8, map[first + white + 1] >> 8, map[first + 2 * white + 2] >> 8);
    else if (colours === 2)
      into[pixel] = colourValue(first >> (bits - 8), sample(pixel, 1) >> (bits - 8), sample(pixel, 2) >> (bits - 8));
    else into[pixel] = bits < 8 ? (255 * grey) / white : grey;
  }
}

export function readTiff(bytes: Buffer, file: string): Picture {
  const scanner = new Scanner(bytes, file);
  scanner.isBinary = true;
  scanner.isLittleEndian = bytes[0] === 0x49;
  const pages = readDirectories(scanner);
  const [width = 0, height = 0] = [pages[0]?.t256?.[0], pages[0]?.t257?.[0]];
  if (width * height === 0) scanner.fail('the file has no picture');
  if (pages.some(({ t256, t257 }) => t256?.[0] !== width || t257?.[0] !== height))
    scanner.fail('the pages differ in size', 'Crop them alike');
  enforceLimit('pixels', width * height * pages.length, { file }, 'Crop the picture or scale it down');
  const values = new Uint32Array(width * height * pages.length);
  const { buffer } = new Uint8Array(bytes);
  try {
    pages.forEach((tags, page) => readPage(scanner, buffer, tags, values.subarray(page * width * height)));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError({
      ...scanner.place,
      problem: `the pixels are damaged: ${messageOf(error)}`,
      remedy: CUT_OFF_REMEDY,
    });
  }
  return { size: [width, height, pages.length], values };
}
