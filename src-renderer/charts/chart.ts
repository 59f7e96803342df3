import { csvLine } from '../../src-solver/formats/csv-writer';
import { formatNumber } from '../shell/format';

export interface Series {
  name: string;
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** Makes the series a band, from here up to `y`. */
  lower?: ArrayLike<number>;
  colour?: string;
  opacity?: number;
  isDashed?: boolean;
  hasDots?: boolean;
}

export interface Axis {
  /** From a value to its share of the axis. */
  share(value: number): number;
  ticks: { value: number; text: string }[];
}

/** Distinguishable with the common colour-vision deficiencies, on light and dark alike. */
export const SERIES_COLOURS = ['#2f7fe0', '#e8710a', '#1ba37e', '#c264b0', '#b59a0b', '#7d8b9c'];

function logarithmicAxis(low: number, high: number): Axis {
  const [from, to] = [Math.log10(low), Math.log10(Math.max(high, 1.1 * low))];
  const isWide = to - from > 2.5;
  const stride = isWide ? Math.ceil((to - from) / 5) : 1;
  const ticks: Axis['ticks'] = [];
  for (let power = Math.floor(from); power <= to; power += stride) {
    for (const value of (isWide ? [1] : [1, 2, 5]).map((digit) => digit * 10 ** power)) {
      if (value >= low && value <= high) ticks.push({ value, text: formatNumber(value) });
    }
  }
  return { ticks, share: (value) => (Math.log10(value) - from) / (to - from) };
}

/** A linear axis takes in zero and ends on round numbers. */
export function fitAxis(columns: ArrayLike<number>[], tickCount: number, isLogarithmic = false): Axis {
  let [low, high] = isLogarithmic ? [Infinity, 0] : [0, 0];
  for (const column of columns) {
    for (let i = 0; i < column.length; i++) {
      if (Number.isFinite(column[i]) && (!isLogarithmic || column[i] > 0))
        [low, high] = [Math.min(low, column[i]), Math.max(high, column[i])];
    }
  }
  if (isLogarithmic) return high > 0 ? logarithmicAxis(low, high) : logarithmicAxis(0.1, 1);
  if (high === low) high = 1;
  const rough = (high - low) / Math.max(2, tickCount);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 2.5, 5].find((digit) => digit * decade >= rough) ?? 10);
  const [first, last] = [Math.floor(low / step + 1e-6), Math.ceil(high / step - 1e-6)];
  return {
    share: (value) => (value / step - first) / (last - first),
    ticks: Array.from({ length: last - first + 1 }, (_, index) => ({
      value: (first + index) * step,
      text: formatNumber((first + index) * step),
    })),
  };
}

/** One row per point, so that series of different lengths need no padding. */
export function toCsv(series: Series[], xTitle: string, yTitle: string): string {
  const hasBand = series.some(({ lower }) => lower);
  const cell = (value: number | undefined): number | string => (Number.isFinite(value) ? (value as number) : '');
  const rows = series.flatMap(({ name, x, y, lower }) =>
    Array.from(x, (value, index) => [name, value, cell(y[index]), ...(hasBand ? [cell(lower?.[index])] : [])]),
  );
  return [['series', xTitle, yTitle, ...(hasBand ? ['lower bound'] : [])], ...rows].map(csvLine).join('');
}

/** A chart as a file that stands alone, dark on white whatever the theme. */
export function toSvg(chart: SVGSVGElement): string {
  const colours: Record<string, string> = {
    muted: '#444c56',
    text: '#1c232b',
    line: '#d9dee4',
    canvas: '#ffffff',
    panel: '#ffffff',
  };
  return new XMLSerializer()
    .serializeToString(chart)
    .replace(/var\(--(\w+)\)/g, (_, name: string) => colours[name] ?? '#000000');
}
