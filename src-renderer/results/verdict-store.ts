import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { Check, Verdict } from '../../src-solver/facade';
import { useRuns } from './run-store';

export const VERDICT_TONES: Record<Verdict, string> = { sound: 'good', doubtful: 'warning', invalid: 'error' };

/** The failed check whose step and place are on show. */
export const useShownCheck = defineStore('shown-check', () => {
  const runs = useRuns();
  const chosen = shallowRef<{ folder?: string; id: string }>();
  const check = computed(() =>
    chosen.value?.folder === runs.selected
      ? runs.run?.summary.checks?.find(({ id, passed }) => !passed && id === chosen.value?.id)
      : undefined,
  );

  /** A step without a frame would show an earlier one, in which nothing is wrong yet. */
  function toggle({ id, step }: Check): void {
    chosen.value = check.value?.id === id ? undefined : { folder: runs.selected, id };
    if (chosen.value && step !== undefined) runs.chosenStep = runs.run?.frames.find((frame) => frame >= step) ?? step;
  }

  return { check, toggle };
});
