import { csvLine, SERIES_COLOURS, type ChartExhibit } from '../../src-solver/facade';

export { SERIES_COLOURS, type Series } from '../../src-solver/facade';

export type Chart = Pick<ChartExhibit, 'series' | 'xTitle' | 'yTitle'>;

/** By its number, so that a run keeps its colour whatever is shown beside it. */
export function colourOfRun(folder: string): string {
  const number = Number(/(\d+)\D*$/.exec(folder)?.[1]) || 1;
  return SERIES_COLOURS[(number - 1) % SERIES_COLOURS.length];
}

/** One row per point, so that series of different lengths need no padding. Each has a name of its own. */
export function toCsv({ series, xTitle, yTitle }: Chart): string {
  const hasBand = series.some(({ lower }) => lower);
  const cell = (value: number | undefined): number | string => (Number.isFinite(value) ? (value as number) : '');
  const nameOf = (at: number): string => {
    const { name } = series[at];
    return name && series.filter((other) => other.name === name).length === 1
      ? name
      : `${name || 'series'} (${at + 1})`;
  };
  const rows = series.flatMap(({ x, y, lower }, at) =>
    Array.from(x, (value, index) => [nameOf(at), value, cell(y[index]), ...(hasBand ? [cell(lower?.[index])] : [])]),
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
    .replace(/var\(--(\w+)[^)]*\)/g, (_, name: string) => colours[name] ?? '#000000');
}
