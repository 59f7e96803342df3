/** What is concluded from one specimen solved by several methods. */
import type { Point2 } from '../geometry/plane';
import { derivationOf } from '../project/derived-materials';
import type { Project } from '../project/schema';
import { switchMethod } from '../project/switching/switch-method';
import { SERIES_COLOURS, type Series } from '../report/axes';
import { note, warning, type Exhibit } from '../report/exhibits';
import { formatNumber, withUnit } from '../report/format';
import type { JsonObject } from '../schema/json';
import type { StudyOf } from '../schema/sections/study';
import { nameOfEntry } from './cases';
import type { Group } from './groups';
import type { StudyRun } from './study-types';

/** Beyond this fraction of the median, a peak is called out. */
const AGREEMENT = 0.15;

const signed = (fraction: number): string => `${fraction < 0 ? '−' : '+'}${Math.abs(100 * fraction).toFixed(1)}%`;

function spreadOf(groups: Group[]): Exhibit[] {
  const peaks = groups.flatMap(({ name, peakLoad }) => (peakLoad ? { name, peak: peakLoad.mean } : []));
  if (peaks.length < 2) return [];
  peaks.sort((a, b) => a.peak - b.peak);
  const median = (peaks[(peaks.length - 1) >> 1].peak + peaks[peaks.length >> 1].peak) / 2;
  const [low, high] = [peaks[0], peaks[peaks.length - 1]].map(
    ({ name, peak }) => `${signed(peak / median - 1)} (${name})`,
  );
  const outliers = peaks.filter(({ peak }) => Math.abs(peak / median - 1) > AGREEMENT).map(({ name }) => name);
  return [
    note(`The median of ${peaks.length} peaks is ${formatNumber(median, 4)}. They lie from ${low} to ${high} of it.`),
    ...(outliers.length > 0
      ? [
          warning(
            `The answer depends on the method: see ${outliers.join(', ')}. Try a finer mesh, and read its limits.`,
          ),
        ]
      : []),
  ];
}

/** Nothing to see, but it widens a chart until an upright crack is about to scale. */
function frameFor(series: Series[]): Series {
  const [x, y] = (['x', 'y'] as const).map((axis) => series.flatMap((one) => Array.from(one[axis])));
  const middle = (Math.min(...x) + Math.max(...x)) / 2;
  const height = Math.max(0, ...y) - Math.min(0, ...y);
  return { name: '', x: [middle - height, middle + height], y: [0, 0], hidesLine: true };
}

export function methodExhibits(
  groups: Group[],
  project: Project,
  { methods }: StudyOf<'methods'>,
  readCracks: (run: StudyRun) => Point2[],
): Exhibit[] {
  const series = groups.flatMap(({ name, completed }, index) => {
    const points = completed.length > 0 ? readCracks(completed[0].run) : [];
    const [x, y] = [0, 1].map((axis) => points.map((point) => point[axis]));
    const colour = SERIES_COLOURS[index % SERIES_COLOURS.length];
    return points.length > 0 ? { name, x, y, colour, hasDots: true, hidesLine: true } : [];
  });
  const [xTitle, yTitle] = ['x', 'y'].map((axis) => withUnit(axis, 'length', project.units));
  const rows = methods.map((entry) => [
    nameOfEntry(entry),
    [
      ...switchMethod(derivationOf(project).written as unknown as JsonObject, entry.method).notes,
      ...Object.keys(entry.set).map((key) => `${key} is set by the study.`),
    ].join(' ') || 'The project as it stands.',
  ]);
  return [
    ...(series.length > 0
      ? [
          {
            type: 'chart' as const,
            title: 'Crack paths',
            xTitle,
            yTitle,
            series: [...series, frameFor(series)],
            omitsZeroX: true,
          },
        ]
      : []),
    ...spreadOf(groups),
    { type: 'table', title: 'What was derived', head: ['Model', 'Changes'], rows },
  ];
}
