/** A picture or a stack of them, as one value per pixel. Nothing here touches the file system. */

/** Grey levels are stored as they are, and colours as this plus 0xRRGGBB. */
export const COLOUR = 2 ** 24;
export const TRANSPARENT = 2 ** 25;
/** A picture with more distinct values than this has not been segmented. */
export const MOST_PHASES = 32;
const BINS = 128;

export interface Picture {
  /** Columns, rows and slices. */
  size: [number, number, number];
  /** Row by row from the top, then slice by slice. Floats are grey levels of any size and sign, with NaN for no material. */
  values: Uint32Array | Float32Array | Float64Array;
  /** What was left out. */
  notes?: string[];
}

export function colourValue(red: number, green: number, blue: number): number {
  return red === green && green === blue ? red : COLOUR + ((red << 16) | (green << 8) | blue);
}

export function kindOfValue({ values }: Picture, value: number): 'grey' | 'colour' | 'transparent' {
  if (!(values instanceof Uint32Array)) return Number.isFinite(value) ? 'grey' : 'transparent';
  return value < COLOUR ? 'grey' : value === TRANSPARENT ? 'transparent' : 'colour';
}

/** A grey level, #rrggbb, or "transparent". */
export function labelOf(picture: Picture, value: number): string {
  const kind = kindOfValue(picture, value);
  if (kind === 'colour') return `#${(value - COLOUR).toString(16).padStart(6, '0')}`;
  if (kind === 'transparent') return kind;
  const short = Number(value.toPrecision(7));
  return String(Math.fround(short) === value ? short : value);
}

/** How often each value occurs; undefined if there are more than `MOST_PHASES`. */
export function countValues({ values }: Picture): Map<number, number> | undefined {
  const counts = new Map<number, number>();
  for (let from = 0, to = 1; from < values.length; from = to++) {
    while (values[to] === values[from]) to++;
    if (counts.set(values[from], (counts.get(values[from]) ?? 0) + to - from).size > MOST_PHASES) return undefined;
  }
  return new Map([...counts].sort(([a], [b]) => a - b));
}

export interface Histogram {
  /** Bin i starts at `from` + i × `width`. */
  from: number;
  width: number;
  counts: number[];
  /** The level that parts dark from light best, by Otsu's method. */
  threshold: number;
}

export function histogramOf(picture: Picture, min: number, max: number): Histogram {
  const { values } = picture;
  const isWhole = Number.isInteger(min) && Number.isInteger(max) && max - min >= MOST_PHASES;
  const width = isWhole ? Math.ceil((max - min + 1) / BINS) : (max - min) / BINS || 1;
  const counts = new Array<number>(BINS).fill(0);
  for (const value of values)
    if (value >= min && value <= max) counts[Math.min(BINS - 1, Math.floor((value - min) / width))]++;
  const total = counts.reduce((sum, count) => sum + count);
  const moment = counts.reduce((sum, count, bin) => sum + bin * count, 0);
  let below = 0;
  let belowMoment = 0;
  const separation = counts.map((count, bin) => {
    below += count;
    belowMoment += bin * count;
    return below < total ? (moment * below - belowMoment * total) ** 2 / (below * (total - below)) : 0;
  });
  const best = Math.max(...separation);
  // Across an empty valley every level does as well, and its middle is the safest.
  const split = Math.round((separation.indexOf(best) + separation.lastIndexOf(best)) / 2) + 1;
  return { from: min, width, counts, threshold: min + split * width };
}

/** The pixels from the first to the last along each axis, counted from 1. */
export function cropped(picture: Picture, ranges: number[][]): Picture {
  const [[left, right], [top, bottom], [first, last]] = ranges;
  const [width, height] = picture.size;
  const size: Picture['size'] = [right - left + 1, bottom - top + 1, last - first + 1];
  const values = picture.values.slice(0, size[0] * size[1] * size[2]);
  for (let row = 0; row < size[1] * size[2]; row++) {
    const from = left - 1 + width * (top - 1 + (row % size[1]) + height * (first - 1 + Math.floor(row / size[1])));
    values.set(picture.values.subarray(from, from + size[0]), row * size[0]);
  }
  return { ...picture, size, values };
}
