import type { IFD } from 'utif2';
import { InputError, messageOf } from '../../schema/errors';
import { enforceLimit } from '../../schema/limits';
import { tiffLibrary } from '../libraries';
import { CUT_OFF_REMEDY, Scanner } from '../scanner';
import { colourValue, TRANSPARENT, type Picture } from './picture';
import { arrayFor, isReadable, sampleReader, type SampleType } from './samples';
import { readSlices, type Tags } from './tiff-directories';
import { undoPredictor, unpackStrips } from './tiff-strips';

const SAVE_PLAINLY = 'Save it as PNG, or as a plain TIFF with LZW, Deflate or no compression';
/** None, CCITT, LZW, Deflate and PackBits: those that keep every value. */
const LOSSLESS = [1, 2, 3, 4, 5, 8, 32773, 32946];
const KINDS: Record<number, SampleType['kind'] | undefined> = { 1: 'uint', 2: 'int', 3: 'float' };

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
  if (tag(258, 1) > 16) {
    // The library mistakes wide samples, so their strips or tiles are put together here.
    const data =
      unpacked ??
      Buffer.concat(
        strips.map((strip) => strip.subarray(0, stride)),
        needed,
      );
    const pixelBytes = pixelBits / 8;
    undoPredictor(tag(317, 1), data, stride / rows, pixelBytes, scanner.isLittleEndian);
    const whole = new Uint8Array(width * height * pixelBytes);
    const across = Math.ceil(width / columns);
    for (let y = 0; y < height; y++) {
      for (let tile = 0; tile < across; tile++) {
        const from = stride * (tile + across * Math.floor(y / rows)) + (y % rows) * columns * pixelBytes;
        const length = Math.min(columns, width - tile * columns) * pixelBytes;
        whole.set(data.subarray(from, from + length), (y * width + tile * columns) * pixelBytes);
      }
    }
    return whole;
  }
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

/** What a page has that cannot be read. */
function obstacleOf(tag: (id: number, fallback: number) => number, hasAlpha: boolean): string | false {
  const [bits, colours, channels] = [tag(258, 1), tag(262, 1), tag(277, 1)];
  const kind = KINDS[tag(339, 1)];
  const isNarrow = kind === 'uint' && [1, 2, 4, 8, 16].includes(bits);
  const isWide = kind && isReadable({ kind, bytes: bits / 8, isLittleEndian: true }) && channels === 1 && colours === 1;
  if (!isNarrow && !isWide) return `${channels} ${kind ?? 'complex'} samples of ${bits} bits a pixel`;
  if (!LOSSLESS.includes(tag(259, 1)))
    return `compression ${tag(259, 1)}${[6, 7].includes(tag(259, 1)) ? ' (JPEG)' : ''}`;
  if (colours > 3) return 'colours that are not red, green and blue';
  if (colours === 2 ? channels < 3 : channels > 1 + Number(hasAlpha)) return `${channels} channels`;
  if (channels > 1 && (tag(284, 1) !== 1 || bits < 8)) return 'a plane for each channel';
  return tag(274, 1) !== 1 && 'turned or mirrored rows';
}

function readPage(scanner: Scanner, buffer: ArrayBuffer, tags: Tags, into: Picture['values']): void {
  const tag = (id: number, fallback: number): number => tags[`t${id}`]?.[0] ?? fallback;
  const [width, height, bits, colours, channels] = [tag(256, 0), tag(257, 0), tag(258, 1), tag(262, 1), tag(277, 1)];
  const alpha = colours === 2 ? 3 : 1;
  // Extra samples of kind 0 have no stated meaning.
  const hasAlpha = channels > alpha && tag(338, 1) !== 0;
  const obstacle = obstacleOf(tag, hasAlpha);
  if (obstacle) scanner.fail(`a TIFF with ${obstacle} is not read`, SAVE_PLAINLY);
  const rowBytes = Math.ceil((width * channels * bits) / 8);
  const data = samplesOf(scanner, buffer, tags, channels * bits);
  const kind = KINDS[tag(339, 1)] ?? 'uint';
  if (kind !== 'uint' || bits > 16) {
    const read = sampleReader(data, { kind, bytes: bits / 8, isLittleEndian: bits <= 16 || scanner.isLittleEndian });
    for (let pixel = 0; pixel < width * height; pixel++) into[pixel] = read(pixel);
    return;
  }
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
    if (hasAlpha && sample(pixel, alpha) === 0) into[pixel] = TRANSPARENT;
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
  const pages = readSlices(scanner);
  const [width = 0, height = 0] = [pages[0]?.t256?.[0], pages[0]?.t257?.[0]];
  if (width * height === 0) scanner.fail('the file has no picture');
  if (pages.some(({ t256, t257 }) => t256?.[0] !== width || t257?.[0] !== height))
    scanner.fail('the pages differ in size', 'Crop them alike');
  enforceLimit('pixels', width * height * pages.length, { file }, 'Crop the picture or scale it down');
  const typeOf = ({ t258, t339 }: Tags): string => [t258?.[0], t339?.[0] ?? 1].join();
  const [bits = 1] = pages[0].t258 ?? [];
  const values = arrayFor(
    { kind: KINDS[pages[0].t339?.[0] ?? 1] ?? 'uint', bytes: bits / 8 },
    width * height * pages.length,
  );
  if (
    pages.some(
      (page) =>
        typeOf(page) !== typeOf(pages[0]) && (!(values instanceof Uint32Array) || !/^(\d?|16),1$/.test(typeOf(page))),
    )
  )
    scanner.fail('the pages differ in their kind of sample', 'Save them alike');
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
