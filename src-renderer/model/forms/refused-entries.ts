/** Text that a field of the project did not accept. It outlasts the field, since the project still has the old value. */
import { computed, shallowRef, watch, type ComputedRef, type Ref } from 'vue';
import { declarationAt, valueAt, type Finding, type JsonObject, type KeyPath } from '../../../src-solver/facade';

export interface RefusedEntry extends Finding {
  path: KeyPath;
  text: string;
  reason: string;
}

export interface RefusedEntries {
  refusedEntries: ComputedRef<RefusedEntry[]>;
  refuseEntry(path: KeyPath, text: string, reason: string): void;
  withdrawEntry(path: KeyPath): void;
}

export function useRefusedEntries(projectId: Ref<string>, document: Ref<JsonObject>): RefusedEntries {
  const entries = shallowRef<RefusedEntry[]>([]);
  const others = (path: KeyPath): RefusedEntry[] => entries.value.filter((entry) => entry.path.join() !== path.join());
  watch(projectId, () => (entries.value = []), { flush: 'sync' });
  // An entry lapses when its key changes or goes by another way, such as an undo.
  watch(
    document,
    (now, before) => {
      const isGone = (path: KeyPath): boolean =>
        valueAt(now, path) === undefined && valueAt(before, path) !== undefined;
      entries.value = entries.value.filter(
        ({ path }) =>
          valueAt(now, path) === valueAt(before, path) && !isGone(path.slice(0, -1)) && declarationAt(now, path),
      );
    },
    { flush: 'sync' },
  );
  return {
    refusedEntries: computed(() => entries.value),
    refuseEntry(path, text, reason) {
      const [problem, remedy] = [`“${text}” was not accepted`, 'Correct it, or press Escape in the field'];
      entries.value = [...others(path), { path, text, reason, problem, remedy }];
    },
    withdrawEntry(path) {
      if (others(path).length < entries.value.length) entries.value = others(path);
    },
  };
}
