import { onScopeDispose, shallowRef, watch, type Ref } from 'vue';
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
  let done = '';
  let isWatched = true;

  /** A wish may change at any moment until `loading` is cleared, so it is compared only then. */
  function catchUp(): void {
    if (loading || keyOf() === done) return;
    const request = wanted();
    done = keyOf();
    if (request === undefined) return;
    loading = useUi()
      .attempt(async () => void (loaded.value = await load(request)))
      .finally(() => {
        loading = undefined;
        if (isWatched) catchUp();
      });
  }

  watch(keyOf, catchUp, { immediate: true });
  onScopeDispose(() => (isWatched = false), true);
  return {
    loaded,
    async settled() {
      while (loading) await loading;
    },
  };
}
