import { shallowRef, watch, type Ref } from 'vue';
import type { Run } from '../../src-solver/results/run-types';
import type { Series } from '../charts/chart';
import { call } from '../host';
import { lastPart } from '../shell/format';
import { useUi } from '../shell/ui-store';
import { profileFields, profileSeries, type Profile } from './crack-profiles';
import { useRuns } from './run-store';

/** For a run and those that are compared with it, at the step on show. `profile` is undefined while no chart needs them. */
export function useCrackProfiles(run: () => Run, profile: () => Profile | undefined): Ref<Series[]> {
  const [runs, series] = [useRuns(), shallowRef<Series[]>([])];
  const wanted = (): { own: Run; step: number }[] =>
    [
      run(),
      ...runs.compared.flatMap((folder) => (folder === run().folder ? [] : (runs.loaded.get(folder) ?? []))),
    ].flatMap((own) => {
      const step = own.frames.findLast((frame) => frame <= (runs.chosenStep ?? Infinity));
      return step === undefined ? [] : { own, step };
    });
  const keyOf = (): string =>
    JSON.stringify(profile() && [profile(), wanted().map(({ own, step }) => [own.folder, step])]);
  let loading: Promise<void> | undefined;

  /** Only the newest wish is followed up, so a slider never queues. */
  async function catchUp(): Promise<void> {
    for (let done = ''; keyOf() !== done;) {
      const shown = profile();
      done = keyOf();
      if (!shown) break;
      const all = wanted().map(async ({ own: { folder, manifest }, step }) => {
        const frame = await call('readFrame', { folder, step, fields: profileFields(shown) });
        const loaded = { folder, frame, mesh: await runs.meshOf(folder, frame.mesh) };
        return profileSeries(loaded, shown, `Run ${lastPart(folder)}`, [manifest.units, run().manifest.units]);
      });
      series.value = (await Promise.all(all)).flat();
    }
  }

  watch(
    keyOf,
    () =>
      (loading ??= useUi()
        .attempt(catchUp)
        .finally(() => (loading = undefined))),
    { immediate: true },
  );
  return series;
}
