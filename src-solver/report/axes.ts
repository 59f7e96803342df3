/** What the workbench's charts and the report's share. */
import { formatNumber } from './format';

export interface Series {
  /** A series without a name is left out of the key. */
  name: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** Makes the series a band, from here up to `y`. */
  lower?: ArrayLike<number>;
  colour?: string;
  opacity?: number;
  isDashed?: boolean;
  hasDots?: boolean;
  /** For measured points, which no line should join. */
  hidesLine?: boolean;
}

export interface Axis {
  /** From a value to its fraction of the axis, and back. */
  fractionOf(value: number): number;
  valueAt(fraction: number): number;
  ticks: { value: number; text: string }[];
}

/** Distinguishable with the common colour-vision deficiencies, on light and dark alike. */
export const SERIES_COLOURS = [
  '#2f7fe0',
  '#e8710a',
  '#1ba37e',
  '#c264b0',
  '#b59a0b',
  '#7d8b9c',
  '#d6394a',
  '#45b8d8',
  '#8a5a2b',
  '#6b52d1',
];

function roundStep(span: number, tickCount: number): number {
  const rough = span / Math.max(2, tickCount);
  const decade = 10 ** Math.floor(Math.log10(rough));
  return decade * ([1, 2, 2.5, 5].find((digit) => digit * decade >= rough) ?? 10);
}

/** All in one notation, which the largest decides. */
function ticksBetween(first: number, last: number, step: number): Axis['ticks'] {
  const values = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step);
  const largest = Math.max(...values.map(Math.abs));
  const digits = Math.max(4, Math.ceil(Math.log10(largest / step)) + 1 || 0);
  return values.map((value) => ({ value, text: formatNumber(value, digits, largest) }));
}

/** The pixels that the last label of a horizontal axis needs beyond its end. */
export const overhangOf = ({ ticks }: Axis): number => Math.max(18, 6 + 3.4 * (ticks.at(-1)?.text.length ?? 0));

function logarithmicAxis(low: number, high: number): Axis {
  const [from, to] = [Math.log10(low), Math.log10(Math.max(high, 1.1 * low))];
  const scale = {
    fractionOf: (value: number) => (Math.log10(value) - from) / (to - from),
    valueAt: (fraction: number) => 10 ** (from + fraction * (to - from)),
  };
  if (to - from < 0.7) {
    const step = roundStep(10 ** to - low, 6);
    return { ...scale, ticks: ticksBetween(Math.ceil(low / step), Math.floor(10 ** to / step), step) };
  }
  const isWide = to - from > 2.5;
  const stride = isWide ? Math.ceil((to - from) / 5) : 1;
  const ticks: Axis['ticks'] = [];
  for (let power = Math.floor(from); power <= to; power += stride) {
    for (const value of (isWide ? [1] : [1, 2, 5]).map((digit) => digit * 10 ** power)) {
      if (value >= low && value <= high) ticks.push({ value, text: formatNumber(value) });
    }
  }
  return { ...scale, ticks };
}

/** A linear axis ends on round numbers, and takes in zero unless told not to. */
export function fitAxis(
  columns: ArrayLike<number>[],
  tickCount: number,
  isLogarithmic = false,
  omitsZero = false,
): Axis {
  let [low, high] = isLogarithmic || omitsZero ? [Infinity, -Infinity] : [0, 0];
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) {
      if (Number.isFinite(column[i]) && (!isLogarithmic || column[i] > 0))
        [low, high] = [Math.min(low, column[i]), Math.max(high, column[i])];
    }
  }
  if (isLogarithmic) return high > 0 ? logarithmicAxis(low, high) : logarithmicAxis(0.1, 1);
  if (low > high) [low, high] = [0, 1];
  // Ticks have four digits, and must differ in them.
  high = Math.max(high, low + 0.01 * Math.abs(low));
  if (high === low) high = 1;
  const step = roundStep(high - low, tickCount);
  // What passes a tick by less than a line's width gets no further one.
  const [first, last] = [Math.floor(low / step + 0.02), Math.ceil(high / step - 0.02)];
  return { ...axisBetween(first * step, last * step, tickCount), ticks: ticksBetween(first, last, step) };
}

/** An axis with just these ends, as after zooming. */
export function axisBetween(low: number, high: number, tickCount: number, isLogarithmic = false): Axis {
  if (isLogarithmic) return logarithmicAxis(low, high);
  const step = roundStep(high - low, tickCount);
  return {
    fractionOf: (value) => (value - low) / (high - low),
    valueAt: (fraction) => low + fraction * (high - low),
    ticks: ticksBetween(Math.ceil(low / step), Math.floor(high / step), step),
  };
}
