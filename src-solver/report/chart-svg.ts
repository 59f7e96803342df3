import { fitAxis, overhangOf, SERIES_COLOURS } from './axes';
import type { ChartExhibit } from './exhibits';
import { markup, type Markup } from './markup';

const [WIDTH, HEIGHT] = [680, 310];
const PLOT = { left: 68, top: 10, bottom: HEIGHT - 42 };
const GRID = '#dde1e6';

/** With its key below it, where long names cannot cover a curve. */
export function chartSvg({ title, xTitle, yTitle, series, isLogX, isLogY, omitsZeroX }: ChartExhibit): Markup {
  const { left, top, bottom } = PLOT;
  const xAxis = fitAxis(
    series.map(({ x }) => x),
    8,
    isLogX,
    omitsZeroX,
  );
  const yAxis = fitAxis(
    series.flatMap(({ y, lower }) => [y, lower ?? []]),
    7,
    isLogY,
  );
  const right = WIDTH - overhangOf(xAxis);
  const rounded = (value: number): number => Math.round(10 * value) / 10;
  const toX = (value: number): number => rounded(left + xAxis.share(value) * (right - left));
  const toY = (value: number): number => rounded(bottom + yAxis.share(value) * (top - bottom));
  const coloured = series.map((one, index) => ({
    ...one,
    colour: one.colour ?? SERIES_COLOURS[index % SERIES_COLOURS.length],
  }));

  const curves = coloured.map(({ x, y, lower, colour, opacity, isDashed, hasDots, hidesLine }) => {
    const trace = (values: ArrayLike<number>): number[][] =>
      Array.from(x, (along, at) => [toX(along), toY(values[at])]).filter((point) => point.every(Number.isFinite));
    const points = [...trace(y), ...(lower ? trace(lower).reverse() : [])];
    if (lower)
      return markup`<polygon points="${points.join(' ')}" fill="${colour}" fill-opacity="${opacity ?? 0.25}"/>`;
    const style = markup`fill="none" stroke="${colour}" stroke-width="1.7" stroke-opacity="${opacity ?? 1}" stroke-dasharray="${isDashed ? '5 3' : 'none'}"`;
    return [
      !hidesLine && markup`<polyline points="${points.join(' ')}" ${style}/>`,
      hasDots && points.map(([cx, cy]) => markup`<circle cx="${cx}" cy="${cy}" r="3" fill="${colour}"/>`),
    ];
  });
  const grid = [
    xAxis.ticks.map(
      ({ value, text }) =>
        markup`<path d="M${toX(value)} ${top}V${bottom}" stroke="${GRID}"/><text x="${toX(value)}" y="${bottom + 16}">${text}</text>`,
    ),
    yAxis.ticks.map(
      ({ value, text }) =>
        markup`<path d="M${left} ${toY(value)}H${right}" stroke="${GRID}"/><text x="${left - 6}" y="${toY(value) + 4}" text-anchor="end">${text}</text>`,
    ),
    markup`<text x="${(left + right) / 2}" y="${bottom + 35}">${xTitle}</text>`,
    markup`<text transform="translate(13 ${(top + bottom) / 2}) rotate(-90)">${yTitle}</text>`,
  ];
  const named = coloured.filter(({ name }) => name);
  const key = named.map(({ name, colour }) => markup`<span><i style="background:${colour}"></i>${name}</span> `);
  return markup`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}" font-size="12" text-anchor="middle">${grid}${curves}</svg>${named.length > 1 && markup`<p class="key">${key}</p>`}`;
}
