import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import { convertUnits } from '../../src-solver/facade';
import type { Camera } from '../viewport/camera';
import { useProject } from './project-store';

/** How the Model view looks at the project. None of it is saved. */
export const useModelView = defineStore('model-view', () => {
  const store = useProject();
  /** Undefined fits the model. */
  const camera = shallowRef<Camera>();
  const showsEdges = ref(true);
  /** Of a meshed solid: the materials that are left out, and the plane beyond which all is. */
  const hidden = ref<string[]>([]);
  const cutAxis = ref<0 | 1 | 2>();
  const cutFraction = ref(0.5);

  watch(
    () => [store.id, store.units] as const,
    ([id, units], [earlierId, earlierUnits]) => {
      if (id !== earlierId) {
        camera.value = undefined;
        hidden.value = [];
        cutAxis.value = undefined;
      } else if (camera.value && units !== earlierUnits) {
        const convert = (length: number): number => convertUnits(length, 'length', earlierUnits, units);
        camera.value = {
          ...camera.value,
          centre: camera.value.centre.map(convert),
          scale: convert(camera.value.scale),
        };
      }
    },
  );
  return { camera, showsEdges, hidden, cutAxis, cutFraction };
});
