/** What a view takes from the other one: its camera, its frame and its range, each in the view's own units. */
import { computed, type ComputedRef, type WritableComputedRef } from 'vue';
import { boundsOfNodes, convertUnits, type Bounds, type Quantity, type UnitSystem } from '../../src-solver/facade';
import type { Camera } from '../viewport/camera';
import type { Display, Range } from './display';
import { useDisplay, type Reach } from './display-store';

export interface LinkedView {
  display: ComputedRef<Display>;
  camera: WritableComputedRef<Camera | undefined>;
  extents: ComputedRef<Range[]>;
  frame(own: Bounds): Bounds;
}

const scaled = (camera: Camera | undefined, factor: number): Camera | undefined =>
  camera && { ...camera, scale: factor * camera.scale, centre: camera.centre.map((value) => factor * value) };

export function useLinkedView(index: number, units: () => UnitSystem): LinkedView {
  const displays = useDisplay();
  const { links } = displays.settings;
  const other = computed((): Reach | undefined =>
    displays.views.length > 1 ? displays.reaches[1 - index] : undefined,
  );
  const own = computed(() => displays.reaches[index]);
  const factor = (quantity: Quantity): number => convertUnits(1, quantity, other.value?.units ?? units(), units());
  const sharesCamera = computed(() => links.camera && other.value && other.value.dimension === own.value?.dimension);
  const sharesRange = computed(() => links.range && other.value && other.value.quantity === own.value?.quantity);
  const converted = (value: number): number => value * factor(own.value?.quantity ?? 'ratio');

  return {
    // Under a linked range the first view holds the typed ends.
    display: computed(() => {
      const [first] = displays.views;
      const display = displays.views[index] ?? first;
      if (index === 0 || !sharesRange.value) return display;
      const [low, high] = [first.low, first.high].map((end) => (end === undefined ? end : converted(end)));
      return { ...display, low, high, rangeOver: first.rangeOver };
    }),
    camera: computed({
      get: () =>
        index > 0 && sharesCamera.value ? scaled(displays.cameras[0], factor('length')) : displays.cameras[index],
      set(camera) {
        if (index > 0 && sharesCamera.value) displays.cameras[0] = scaled(camera, 1 / factor('length'));
        else displays.cameras[index] = camera;
      },
    }),
    extents: computed(() => (sharesRange.value && other.value ? [other.value.extent.map(converted) as Range] : [])),
    frame({ min, max }) {
      const theirs = sharesCamera.value && other.value ? [...other.value.bounds.min, ...other.value.bounds.max] : [];
      return boundsOfNodes([...min, ...max, ...theirs.map((value) => value * factor('length'))]);
    },
  };
}
