import type { TestCurve } from '../formats/tables/curve';
import type { Series } from './axes';

/** Greys and browns, so that measurements are never taken for runs. */
const COLOURS = ['#6f7b89', '#a9783f', '#5f9188', '#94739c'];

export function seriesOfTest(name: string, { x, line, band }: TestCurve, index = 0): Series[] {
  const colour = COLOURS[index % COLOURS.length];
  const through = (values: (number | null)[], rows = [...x.keys()]): number[] => rows.map((row) => values[row] ?? NaN);
  const series: Series[] = line ? [{ name, x, y: through(line), colour, isDashed: true }] : [];
  if (!band) return series;
  // The band is filled only where both edges are known; an edge that goes on alone is drawn as a line.
  const both = [...x.keys()].filter((row) => band.lower[row] !== null && band.upper[row] !== null);
  series.push({
    name: line ? `${name}, band` : name,
    x: through(x, both),
    y: through(band.upper, both),
    lower: through(band.lower, both),
    colour,
  });
  for (const edge of ['lower', 'upper'] as const) {
    if (band[edge].filter((value) => value !== null).length > both.length)
      series.push({ name: `${name}, ${edge} edge`, x, y: through(band[edge]), colour, isDashed: true });
  }
  return series;
}
