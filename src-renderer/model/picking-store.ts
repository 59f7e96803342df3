import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import { valueAt, variantsOf, variantType, type Declaration, type Json, type KeyPath } from '../../src-solver/facade';
import { combined, withVertexNamed, type Combination } from './place-edits';
import { useProject } from './project-store';

export type PickMode = 'point' | 'edge' | 'face' | 'region';

interface PickRequest {
  path: KeyPath;
  modes: PickMode[];
  takesNames: boolean;
  takesUnions: boolean;
  set(target: Json): void;
}

/** A field's wish to have its place picked in the viewport. */
export const usePicking = defineStore('picking', () => {
  const request = shallowRef<PickRequest>();
  const mode = ref<PickMode>('point');
  const combination = ref<Combination>('replace');
  const cancel = (): void => (request.value = undefined);
  watch(() => useProject().selected, cancel);

  function begin(path: KeyPath, declaration: Declaration, set: PickRequest['set']): void {
    const needsVolume =
      path[0] === 'regions' || !variantsOf(declaration).some((variant) => variantType(variant) === 'point');
    const isSolid = useProject().drawable?.project.space.type === 'solid';
    const modes: PickMode[] = needsVolume
      ? ['region']
      : ['point', 'edge', ...(isSolid ? (['face'] as const) : []), 'region'];
    const takesUnions = variantsOf(declaration).some((variant) => variantType(variant) === 'difference');
    request.value = { path, modes, takesNames: declaration.refersTo === 'group', takesUnions, set };
    combination.value = 'replace';
    if (!modes.includes(mode.value)) mode.value = modes[0];
  }

  /** Picking goes on while places are added or subtracted. */
  function accept(picked: Json): void {
    if (!request.value) return;
    const store = useProject();
    const { path, set } = request.value;
    const named = withVertexNamed(store.document, store.resolved, picked);
    if (named) store.replace(named.document);
    const place = combined(valueAt(store.document, path), named?.name ?? picked, combination.value);
    if (named && valueAt(store.document, path) !== undefined) store.edit(path, place, true);
    else set(place);
    if (combination.value === 'replace') cancel();
  }

  return { request, mode, combination, begin, accept, cancel };
});
