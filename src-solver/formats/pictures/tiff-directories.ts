/** The pages of a TIFF or BigTIFF. They are walked here, because the library follows loops and reads past the end of the file. */
import { enforceLimit } from '../../schema/limits';
import type { Scanner } from '../scanner';

/** Bytes, shorts, longs and BigTIFF's long longs. */
const TYPE_BYTES: Record<number, number | undefined> = { 1: 1, 3: 2, 4: 4, 16: 8 };
const [DESCRIPTION, LAST_TAG] = [270, 339];

export type Tags = Record<string, number[] | undefined>;

function readDirectories(scanner: Scanner): { pages: Tags[]; description: string } {
  const { bytes, isLittleEndian } = scanner;
  const unsigned = (at: number, size: number): number => {
    scanner.position = Math.min(at, bytes.length);
    if (at + size > bytes.length) scanner.failCutOff();
    if (size === 8) return Number(isLittleEndian ? bytes.readBigUInt64LE(at) : bytes.readBigUInt64BE(at));
    return isLittleEndian ? bytes.readUIntLE(at, size) : bytes.readUIntBE(at, size);
  };
  const version = unsigned(2, 2);
  if (version !== 42 && version !== 43) scanner.fail('the header is damaged');
  const [word, head] = version === 43 ? [8, 8] : [4, 2];
  const entry = 4 + 2 * word;
  const pages: Tags[] = [];
  const seen = new Set<number>();
  let description = '';
  let budget = bytes.length;
  for (
    let start = unsigned(word, word);
    start !== 0;
    start = unsigned(start + head + entry * unsigned(start, head), word)
  ) {
    if (seen.has(start)) scanner.fail('the pages of the file form a loop');
    seen.add(start);
    const tags: Tags = {};
    for (let left = unsigned(start, head), at = start + head; left > 0; left--, at += entry) {
      const id = unsigned(at, 2);
      const size = TYPE_BYTES[unsigned(at + 2, 2)];
      const count = unsigned(at + 4, word);
      const from = (size ?? 1) * count > word ? unsigned(at + 4 + word, word) : at + 4 + word;
      if ((budget -= 1 + (size && id <= LAST_TAG ? count : 0)) < 0) scanner.fail('the list of pages is damaged');
      if (id === DESCRIPTION && seen.size === 1)
        description ||= bytes.toString(
          'latin1',
          Math.min(from, bytes.length),
          Math.min(from + Math.min(count, 2 ** 16), bytes.length),
        );
      if (size && id <= LAST_TAG)
        tags[`t${id}`] = Array.from({ length: count }, (_, index) => unsigned(from + size * index, size));
    }
    const sizes = tags.t279 ?? tags.t325 ?? [];
    const starts = tags.t273 ?? tags.t324 ?? scanner.fail('a page has no pixels');
    starts.forEach((from, strip) => unsigned(from + (sizes[strip] || 1) - 1, 1));
    // Reduced copies are previews, not slices.
    if (!((tags.t254?.[0] ?? 0) & 1)) pages.push(tags);
  }
  return { pages, description };
}

/** A page for each slice. ImageJ and OME say in the description what the pages stand for. */
export function readSlices(scanner: Scanner): Tags[] {
  const { pages, description } = readDirectories(scanner);
  const isStated = /^ImageJ=|<OME/.test(description);
  const stated = (names: string): number =>
    isStated ? Number(new RegExp(`\\b(?:${names})="?(\\d+)`).exec(description)?.[1] ?? 1) : 1;
  // OME counts the red, green and blue of one page as three channels.
  const channels = stated('channels') * Math.ceil(stated('SizeC') / (pages[0]?.t277?.[0] || 1));
  if (channels > 1)
    scanner.fail(
      `the stack has ${channels} channels`,
      'Save one of them alone; in ImageJ, use Image › Color › Split Channels',
    );
  if (stated('frames|SizeT') > 1 && stated('slices|SizeZ') > 1)
    scanner.fail(`the stack has ${stated('frames|SizeT')} frames in time`, 'Save one of them alone');
  const images = stated('images');
  if (images <= pages.length) return pages;
  // ImageJ may write one directory, and the other slices straight after the first.
  const {
    t256: [width] = [0],
    t257: [height] = [0],
    t259: [compression] = [1],
    t273: starts = [],
    t279: sizes = [],
  } = pages[0] ?? {};
  const length = sizes.reduce((sum, size) => sum + size, 0);
  if (pages.length !== 1 || compression !== 1 || !(length > 0 && starts[0] + images * length <= scanner.bytes.length))
    scanner.fail(`the stack announces ${images} slices, and holds fewer: it is cut off`);
  enforceLimit('pixels', images * width * height, scanner.place, 'Crop the stack or scale it down');
  return Array.from({ length: images }, (_, slice) => ({
    ...pages[0],
    t273: starts.map((from) => from + slice * length),
  }));
}
