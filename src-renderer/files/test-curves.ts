import { computed, type ComputedRef } from 'vue';
import { extractCurve, monitorQuantity, seriesOfTest, type UnitSystem } from '../../src-solver/facade';
import type { Series } from '../charts/chart';
import { useProject } from '../model/project-store';
import { runFileTask } from './file-job';
import { describeError, inWords, useLoaded } from './use-loaded';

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
            return {
              ...about,
              series: seriesOfTest(name, curve, index),
              remarks: curve.notes.slice(0, 2).map(inWords),
            };
          } catch (error) {
            return { ...about, series: [], remarks: [describeError(error)] };
          }
        }),
      ),
  );
  return computed(() => curves.value ?? []);
}
