/** The charts of a study whose runs are known beforehand. */
import type { Statistics } from '../math/statistics';
import { SERIES_COLOURS, type Series } from '../report/axes';
import type { ChartExhibit } from '../report/exhibits';
import { scatterOf } from './curves';
import type { Group } from './groups';
import { strengthAt } from './laws';
import type { SizeLaw } from './study-types';

const MOST_SINGLE_CURVES = 30;
const [BLUE, ORANGE] = SERIES_COLOURS;

/** A lone model shows each of its runs under the mean; several show their means and ranges only. */
export function curveSeries(groups: Group[]): Series[] {
  return groups.flatMap(({ name, specimens, completed }, index): Series[] => {
    const colour = SERIES_COLOURS[index % SERIES_COLOURS.length];
    const hasCurve = ({ curve }: (typeof specimens)[number]): boolean => curve.x.length > 1;
    const whole = completed.filter(hasCurve).map(({ curve }) => curve);
    const singles = specimens.filter(hasCurve).map(({ run, curve }) => ({
      ...curve,
      colour,
      name: `${name || 'run'}${run.state === 'completed' ? '' : ' (stopped early)'}`,
      isDashed: run.state !== 'completed',
    }));
    if (whole.length < 2) return singles.map((single, at) => (at === 0 ? single : { ...single, name: '' }));
    const { x, y, deviation, lowest, highest } = scatterOf(whole);
    if (groups.length > 1)
      return [
        { name, x, y, colour },
        { name: '', x, y: highest, lower: lowest, colour, opacity: 0.18 },
      ];
    const [lower, upper] = [-1, 1].map((side) => y.map((value, at) => value + side * deviation[at]));
    return [
      { name: `mean of ${whole.length}`, x, y, colour },
      { name: '± one standard deviation', x, y: upper, lower, colour: ORANGE, opacity: 0.3 },
      ...singles
        .slice(0, MOST_SINGLE_CURVES)
        .map((single, at) => ({ ...single, name: at === 0 ? 'runs' : '', colour: '#7d8b9c', opacity: 0.35 })),
      // Once more, on top of the others.
      { name: '', x, y, colour },
    ];
  });
}

/** The fraction of specimens below each value, at Hazen's positions, with the confidence interval of the mean. */
export function distributionChart(title: string, xTitle: string, values: number[], of: Statistics): ChartExhibit {
  const x = [...values].sort((a, b) => a - b);
  const reach = of.confidence ?? 0;
  return {
    ...{ type: 'chart', title, xTitle, yTitle: 'Fraction of specimens below', omitsZeroX: true },
    series: [
      { name: 'runs', x, y: x.map((_, rank) => (rank + 0.5) / x.length), hasDots: true, colour: BLUE },
      {
        name: 'mean, 95% interval',
        x: [of.mean - reach, of.mean + reach],
        y: [1, 1],
        lower: [0, 0],
        colour: ORANGE,
        opacity: 0.15,
      },
      { name: '', x: [of.mean, of.mean], y: [0, 1], colour: ORANGE, isDashed: true },
    ],
  };
}

export function sizeLawSeries(sizes: number[], strengths: number[], law?: SizeLaw): Series[] {
  const points = { name: 'runs', x: sizes, y: strengths, hasDots: true, hidesLine: true, colour: BLUE };
  if (!law) return [points];
  const [from, to] = [Math.min(...sizes) / 2, Math.max(...sizes) * 2];
  const x = Array.from({ length: 41 }, (_, index) => from * (to / from) ** (index / 40));
  return [points, { name: 'Bažant’s law', x, y: x.map((size) => strengthAt(law, size)), colour: ORANGE }];
}

/** The mean peak over a varied number, with its confidence interval where there are seeds. */
export function trendSeries(groups: Group[], key: string, name = 'mean', colour = BLUE): Series[] {
  const points = groups
    .flatMap(({ values, peakLoad }) => (peakLoad ? { at: Number(values[key]), ...peakLoad } : []))
    .sort((a, b) => a.at - b.at);
  const x = points.map(({ at }) => at);
  const [lower, y, upper] = [-1, 0, 1].map((side) => points.map((one) => one.mean + side * (one.confidence ?? 0)));
  const hasSeeds = points.some(({ confidence }) => confidence);
  return [{ name, x, y, colour, hasDots: true }, ...(hasSeeds ? [{ name: '', x, y: upper, lower, colour }] : [])];
}
