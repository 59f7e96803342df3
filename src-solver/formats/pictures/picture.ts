/** A picture or a stack of them, as one value per pixel. Nothing here touches the file system. */

/** Grey levels are stored as they are, and colours as this plus 0xRRGGBB. */
export const COLOUR = 2 ** 24;
export const TRANSPARENT = 2 ** 25;
/** A picture with more distinct values than this has not been segmented. */
export const MOST_PHASES = 32;

export interface Picture {
  /** Columns, rows and slices. */
  size: [number, number, number];
  /** Row by row from the top, then slice by slice. */
  values: Uint32Array;
}

export function colourValue(red: number, green: number, blue: number): number {
  return red === green && green === blue ? red : COLOUR + ((red << 16) | (green << 8) | blue);
}

/** A grey level, #rrggbb, or "transparent". */
export function labelOf(value: number): string {
  if (value === TRANSPARENT) return 'transparent';
  return value < COLOUR ? String(value) : `#${(value - COLOUR).toString(16).padStart(6, '0')}`;
}

/** How often each value occurs; undefined if there are more than `MOST_PHASES`. */
export function countValues({ values }: Picture): Map<number, number> | undefined {
  const counts = new Map<number, number>();
  for (let from = 0, to = 0; from < values.length; from = to) {
    while (values[to] === values[from]) to++;
    if (counts.set(values[from], (counts.get(values[from]) ?? 0) + to - from).size > MOST_PHASES) return undefined;
  }
  return new Map([...counts].sort(([a], [b]) => a - b));
}
