import type { Ref } from 'vue';
import type { Run } from '../../src-solver/facade';
import type { Series } from '../charts/chart';
import { profileFields, profileSeries, type Profile } from './crack-profiles';
import { useRuns } from './run-store';
import { loadFrame } from './use-frame';
import { useLatest } from './use-latest';

/** At the step on show, in the units of the first run. `profile` is undefined while no chart needs them. */
export function useCrackProfiles(charted: () => Run[], profile: () => Profile | undefined): Ref<Series[] | undefined> {
  const runs = useRuns();
  return useLatest(
    () => {
      const shown = profile();
      if (!shown) return undefined;
      const frames = charted().flatMap((run) => {
        const step = runs.frameOf(run);
        return step === undefined ? [] : { folder: run.folder, units: run.manifest.units, step };
      });
      return { shown, frames, to: charted()[0].manifest.units };
    },
    async ({ shown, frames, to }) => {
      const series = frames.map(async ({ folder, units, step }) => {
        const loaded = await loadFrame({ folder, step, fields: profileFields(shown) });
        return profileSeries(loaded, shown, runs.titleOf(folder), [units, to]);
      });
      return (await Promise.all(series)).flat();
    },
  ).loaded;
}
