/** A chart as SVG elements, for the screen and the report alike. Colours follow the theme where there is one. */
import { axisBetween, fitAxis, overhangOf, SERIES_COLOURS, type Axis, type Series } from './axes';
import type { ChartExhibit } from './exhibits';

export type ChartContent = Pick<ChartExhibit, 'series' | 'xTitle' | 'yTitle' | 'isLogX' | 'isLogY' | 'omitsZeroX'>;

/** The lowest and highest value shown on each axis. */
export type ChartRange = Record<'x' | 'y', [number, number]>;

export interface SvgElement {
  tag: string;
  attributes: Record<string, string | number | undefined>;
  /** Text stays text. */
  children: (SvgElement | string)[];
}

export interface ChartDrawing {
  elements: SvgElement[];
  plot: { left: number; right: number; top: number; bottom: number };
  axes: Record<'x' | 'y', Axis>;
  colours: string[];
  toPixels(x: number, y: number): [number, number];
}

const TEXT = 'var(--text, #1c232b)';
const GRID = 'var(--line, #dde1e6)';
/** In pixels, for text of 11. */
const [LETTER, KEY_ROW, KEY_SAMPLE] = [6.2, 15, 30];
const MOST_KEY_ROWS = 4;

const element = (
  tag: string,
  attributes: SvgElement['attributes'],
  ...children: SvgElement['children']
): SvgElement => ({ tag, attributes, children });

/** Rows of names under the chart, where they cover no curve. */
function layOutKey(names: string[], width: number): { index: number; text: string; x: number; row: number }[] {
  const named = names.flatMap((name, index) => (name ? [{ index, name }] : []));
  const longest = Math.max(4, Math.floor((width - KEY_SAMPLE - 12) / LETTER));
  let [x, row] = [12, 0];
  return (named.length > 1 ? named : []).map(({ index, name }) => {
    const text = name.length > longest ? `${name.slice(0, longest - 1)}…` : name;
    const length = KEY_SAMPLE + LETTER * text.length;
    if (x > 12 && x + length > width) [x, row] = [12, row + 1];
    return { index, text, x: (x += length) - length, row };
  });
}

function curveOf(series: Series, colour: string, toPixels: ChartDrawing['toPixels']): SvgElement {
  const { name, x, y, lower, opacity, isDashed, hasDots, hidesLine } = series;
  const trace = (values: ArrayLike<number>): number[][] => Array.from(x, (along, at) => toPixels(along, values[at]));
  const isDrawn = (point: number[] = [NaN]): boolean => point.every(Number.isFinite);
  const points = lower ? [...trace(y), ...trace(lower).reverse()].filter(isDrawn) : trace(y);
  // A curve has a gap where it has no value.
  const d = points
    .map((point, at) =>
      isDrawn(point) ? (isDrawn(points[at - 1]) ? 'L' : 'M') + point.map((value) => value.toFixed(1)).join() : '',
    )
    .join('');
  const stroke = {
    stroke: colour,
    'stroke-opacity': opacity,
    'stroke-width': 1.8,
    'stroke-linejoin': 'round',
    'stroke-dasharray': isDashed ? '5 3' : undefined,
  };
  const line = element(
    'path',
    lower ? { d, fill: colour, 'fill-opacity': opacity ?? 0.25 } : { d, fill: 'none', ...stroke },
  );
  const dots = (hasDots ? points.filter(isDrawn) : []).map(([cx, cy]) =>
    element('circle', { cx, cy, r: 2.8, fill: colour }),
  );
  return { tag: 'g', attributes: { 'data-series': name }, children: hidesLine && !lower ? dots : [line, ...dots] };
}

/** Without a `range`, the axes take in every series. */
export function drawChart(chart: ChartContent, width: number, height: number, range?: ChartRange): ChartDrawing {
  const { series, xTitle, yTitle, isLogX, isLogY, omitsZeroX } = chart;
  const colours = series.map(({ colour }, index) => colour ?? SERIES_COLOURS[index % SERIES_COLOURS.length]);
  const wholeKey = layOutKey(
    series.map(({ name }) => name),
    width,
  );
  const key = wholeKey.filter(({ row }) => row < MOST_KEY_ROWS);
  const keyRows = (key.at(-1)?.row ?? -1) + 1 + Number(key.length < wholeKey.length);
  const [top, bottom] = [10, Math.max(10, height - 36 - KEY_ROW * keyRows)];
  const [across, upwards] = [Math.floor(width / 70), Math.floor((bottom + 36) / 38)];
  const axes = {
    x: range
      ? axisBetween(...range.x, across, isLogX)
      : fitAxis(
          series.map(({ x }) => x),
          across,
          isLogX,
          omitsZeroX,
        ),
    y: range
      ? axisBetween(...range.y, upwards, isLogY)
      : fitAxis(
          series.flatMap(({ y, lower }) => [y, lower ?? []]),
          upwards,
          isLogY,
        ),
  };
  const left = 28 + 6.5 * Math.max(...axes.y.ticks.map(({ text }) => text.length), 2);
  const right = Math.max(left, width - overhangOf(axes.x));
  const toX = (value: number): number => left + axes.x.fractionOf(value) * (right - left);
  const toY = (value: number): number => bottom + axes.y.fractionOf(value) * (top - bottom);
  const toPixels: ChartDrawing['toPixels'] = (x, y) => [toX(x), toY(y)];
  const label = (text: string, x: number, y: number, anchor: string, fill?: string): SvgElement =>
    element('text', { x, y, 'text-anchor': anchor, fill }, text);
  // An inner svg clips what zooming has moved out of the plot. Its margin leaves dots on the axes whole.
  const frame = { x: left - 4, y: top - 4, width: right - left + 8, height: bottom - top + 8 };
  const elements = [
    ...axes.x.ticks.flatMap(({ value, text }) => [
      element('path', { d: `M${toX(value)} ${top}V${bottom}`, stroke: GRID }),
      label(text, toX(value), bottom + 14, 'middle'),
    ]),
    ...axes.y.ticks.flatMap(({ value, text }) => [
      element('path', { d: `M${left} ${toY(value)}H${right}`, stroke: GRID }),
      label(text, left - 6, toY(value) + 4, 'end'),
    ]),
    label(xTitle, (left + right) / 2, bottom + 30, 'middle', TEXT),
    element('g', { transform: `translate(13 ${(top + bottom) / 2}) rotate(-90)` }, label(yTitle, 0, 0, 'middle', TEXT)),
    element(
      'svg',
      { ...frame, viewBox: Object.values(frame).join(' ') },
      ...series.map((one, index) => curveOf(one, colours[index], toPixels)),
    ),
    ...key.flatMap(({ index, text, x, row }) => {
      const y = bottom + 46 + KEY_ROW * row;
      return [
        element('rect', { x, y: y - 6, width: 12, height: 4, rx: 2, fill: colours[index] }),
        label(text, x + 17, y, 'start', TEXT),
      ];
    }),
    ...(key.length < wholeKey.length
      ? [label(`and ${wholeKey.length - key.length} more`, 12, bottom + 46 + KEY_ROW * MOST_KEY_ROWS, 'start')]
      : []),
  ];
  return { elements, plot: { left, right, top, bottom }, axes, colours, toPixels };
}
