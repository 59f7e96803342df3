import { shallowRef, watch, type Ref } from 'vue';
import { useUi } from '../shell/ui-store';

export interface Latest<T> {
  loaded: Ref<T | undefined>;
  settled(): Promise<void>;
}

/** Loads one thing at a time. While it does, only the newest further wish is remembered, so a slider never queues. */
export function useLatest<Request, T>(
  wanted: () => Request | undefined,
  load: (request: Request) => Promise<T>,
): Latest<T> {
  const loaded = shallowRef<T>();
  const keyOf = (): string => JSON.stringify(wanted()) ?? '';
  let loading: Promise<void> | undefined;

  async function catchUp(): Promise<void> {
    for (let done = ''; keyOf() !== done;) {
      const request = wanted();
      done = keyOf();
      if (request === undefined) break;
      loaded.value = await load(request);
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
  return { loaded, settled: async () => await loading };
}
