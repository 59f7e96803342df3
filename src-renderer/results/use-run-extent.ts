import { computed, ref, type ComputedRef } from 'vue';
import { rangeOf, type Run } from '../../src-solver/facade';
import type { Display, Range } from './display';
import { fieldsOfValues, shownField } from './shown-field';
import { loadFrame } from './use-frame';
import { useLatest } from './use-latest';

export interface RunExtent {
  /** Empty until it is known, or if the range follows the step. */
  extents: ComputedRef<Range[]>;
  /** The fraction of the steps that has been read, while it is not 1. */
  progress: ComputedRef<number | undefined>;
  settled(): Promise<void>;
}

/** The range of a view's values over all saved steps. Each step is read once, also while the run goes on. */
export function useRunExtent(run: () => Run | undefined, display: () => Display): RunExtent {
  const wanted = computed(() => {
    const { field, component, isRecovered, drawing, cut, rangeOver } = display();
    const folder = run()?.folder;
    return rangeOver === 'run' && folder ? { folder, field, component, isRecovered, drawing, cut } : undefined;
  });
  const key = computed(() => JSON.stringify(wanted.value));
  const done = ref(1);
  let known = { key: '', steps: new Map<number, Range>() };

  const { loaded, settled } = useLatest(
    () => wanted.value && { choice: wanted.value, key: key.value, steps: run()?.frames ?? [] },
    async ({ choice, key: own, steps }) => {
      if (known.key !== own) known = { key: own, steps: new Map() };
      for (const step of steps.filter((one) => !known.steps.has(one))) {
        if (key.value !== own) return undefined;
        const frame = await loadFrame({ folder: choice.folder, step, fields: fieldsOfValues(choice) });
        known.steps.set(step, shownField(frame, choice).extent);
        done.value = known.steps.size / steps.length;
      }
      return { key: own, extent: rangeOf([...known.steps.values()].flat()) };
    },
  );
  const extents = computed(() => (loaded.value && loaded.value.key === key.value ? [loaded.value.extent] : []));
  const progress = computed(() => (wanted.value && extents.value.length === 0 ? done.value % 1 : undefined));
  return { extents, progress, settled };
}
