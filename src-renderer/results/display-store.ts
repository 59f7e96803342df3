import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import { useProject } from '../model/project-store';
import type { Camera } from '../viewport/camera';
import { CRACKS, type Display, type Showing } from './display';

export interface Trace {
  title: string;
  xTitle: string;
  x: number[];
  y: number[];
}

export type ChartTab = 'curve' | 'energy' | 'line' | 'point' | 'crack' | 'residual' | 'log';

const fresh = (field: string): Display => ({
  ...{ folder: '', field, component: '', map: field === CRACKS ? 'plasma' : 'viridis', isDeformed: true },
  ...{
    showsEdges: false,
    showsDirections: false,
    hiddenPhases: [],
    threshold: 0,
    cut: 'none',
    cutAxis: 2,
    cutFraction: 0.5,
  },
});

export const useDisplay = defineStore('display', () => {
  const views = ref<Display[]>([fresh(CRACKS)]);
  const showing = reactive<(Showing | undefined)[]>([]);
  const activeIndex = ref(0);
  /** One camera for both views, so that they move together. */
  const camera = shallowRef<Camera>();
  const tab = ref<ChartTab>('curve');
  const line = shallowRef<number[][]>();
  const point = shallowRef<{ at: number[]; node: number; element: number; folder?: string; mesh?: number }>();
  const traces = shallowRef<Partial<Record<'line' | 'point', Trace>>>({});

  function toggleSecondView(): void {
    views.value = views.value.length > 1 ? [views.value[0]] : [views.value[0], fresh('stress')];
    [activeIndex.value, camera.value] = [views.value.length - 1, undefined];
  }

  watch(
    () => useProject().id,
    () =>
      ([views.value, activeIndex.value, camera.value, tab.value, line.value, point.value, traces.value] = [
        [fresh(CRACKS)],
        0,
        undefined,
        'curve',
        undefined,
        undefined,
        {},
      ]),
  );
  return {
    views,
    showing,
    activeIndex,
    camera,
    tab,
    line,
    point,
    traces,
    toggleSecondView,
    active: computed(() => views.value[activeIndex.value]),
  };
});
