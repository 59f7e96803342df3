import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import { variantsOf, variantType, type Declaration, type Json, type KeyPath } from '../../src-solver/facade';
import { useProject } from './project-store';

export type PickMode = 'point' | 'edge' | 'face' | 'region';

interface PickRequest {
  path: KeyPath;
  modes: PickMode[];
  takesNames: boolean;
  accept(target: Json): void;
}

/** A field's wish to have its place picked in the viewport. */
export const usePicking = defineStore('picking', () => {
  const request = shallowRef<PickRequest>();
  const mode = ref<PickMode>('point');
  const cancel = (): void => (request.value = undefined);
  watch(() => useProject().selected, cancel);

  function begin(path: KeyPath, declaration: Declaration, accept: PickRequest['accept']): void {
    const needsVolume =
      path[0] === 'regions' || !variantsOf(declaration).some((variant) => variantType(variant) === 'point');
    const isSolid = useProject().drawable?.project.space.type === 'solid';
    const modes: PickMode[] = needsVolume
      ? ['region']
      : ['point', 'edge', ...(isSolid ? (['face'] as const) : []), 'region'];
    request.value = { path, modes, takesNames: declaration.refersTo === 'group', accept };
    if (!modes.includes(mode.value)) mode.value = modes[0];
  }

  return { request, mode, begin, cancel };
});
