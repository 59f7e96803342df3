import { computed, type ComputedRef } from 'vue';
import { extractCurve, type TestCurve } from '../../src-solver/formats/tables/curve';
import { monitorQuantity } from '../../src-solver/project/sections/monitors';
import type { UnitSystem } from '../../src-solver/project/units';
import type { Series } from '../charts/chart';
import { useProject } from '../model/project-store';
import { runFileTask } from './file-job';
import { describeError, inWords, useLoaded } from './use-loaded';

/** Greys and browns, so that measurements are never taken for runs. */
const COLOURS = ['#6f7b89', '#a9783f', '#5f9188', '#94739c'];

export function seriesOf(name: string, { x, line, band }: TestCurve, index = 0): Series[] {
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

export interface DrawnTestCurve {
  name: string;
  /** The monitors that it belongs to. */
  x: string;
  y: string;
  series: Series[];
  /** Why it cannot be drawn, or what was left out of it. */
  remarks: string[];
}

/** The test curves of the open project, read anew whenever their settings change. */
export function useTestCurves(units: () => UnitSystem): ComputedRef<DrawnTestCurve[]> {
  const store = useProject();
  const { value: curves } = useLoaded(
    () => {
      const { comparisons = {}, monitors = {} } = store.drawable?.project ?? {};
      return { comparisons, monitors, folder: store.source.folder, to: units() };
    },
    ({ comparisons, monitors, folder, to }) =>
      Promise.all(
        Object.entries(comparisons).map(async ([name, comparison], index): Promise<DrawnTestCurve> => {
          const { path, decimalMark, encoding } = comparison;
          const about = { name, x: comparison.x.monitor, y: comparison.y.monitor };
          if (!monitors[about.x] || !monitors[about.y])
            return { ...about, series: [], remarks: ['Its monitor is missing.'] };
          try {
            const table = await runFileTask({ type: 'readTable', folder, path, decimalMark, encoding });
            const quantities = { x: monitorQuantity(monitors[about.x]), y: monitorQuantity(monitors[about.y]) };
            const curve = extractCurve(table, comparison, quantities, to);
            return { ...about, series: seriesOf(name, curve, index), remarks: curve.notes.slice(0, 2).map(inWords) };
          } catch (error) {
            return { ...about, series: [], remarks: [describeError(error)] };
          }
        }),
      ),
  );
  return computed(() => curves.value ?? []);
}
