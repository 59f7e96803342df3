import { computed, watch, type ComputedRef } from 'vue';
import { boundsOf, convertUnits, type Outline, type Point2 } from '../../src-solver/facade';
import { materialColours } from '../model/material-map';
import { useModelView } from '../model/model-view-store';
import { useProject } from '../model/project-store';
import { useUi } from '../shell/ui-store';
import type { Pixel, View } from '../viewport/camera';
import { PALETTES, type Scene } from '../viewport/scene';
import { pixelOf, pointOf } from './on-screen';
import { materialOn } from './outline-edits';
import { useSketch } from './sketch-store';
import { snap } from './snapping';

/** In mm. */
const BLANK_SIZE = [200, 150];

export interface Sheet {
  /** It has bounds alone: the sketch is drawn over it. */
  scene: ComputedRef<Scene>;
  isDrawing: ComputedRef<boolean>;
  /** Whether the last project that could be drawn has the outline that is on the sheet. */
  isSettled: ComputedRef<boolean>;
  colourOf(outline: Outline): string | undefined;
  hover(at: Pixel | undefined, view: View): void;
  click(at: Pixel, view: View): void;
  keepInView(): void;
}

/** What the Model view needs to serve as the sketcher's sheet. */
export function useSheet(viewOf: () => View | undefined): Sheet {
  const ui = useUi();
  const store = useProject();
  const sketch = useSketch();
  const settings = useModelView();
  const drawn = computed(() => sketch.drawing.vertices.map(({ at }) => at));
  const vertices = computed(() => [
    ...drawn.value,
    ...sketch.outlines.flatMap(({ corners }) => corners.map(({ at }) => at)),
  ]);

  const extremes = computed((): Point2[] => {
    const blank = BLANK_SIZE.map((length) => convertUnits(length, 'length', 'N-mm', store.units));
    const { min, max } = sketch.features?.bounds ?? { min: [0, 0], max: blank };
    return [[min[0], min[1]], [max[0], max[1]], ...drawn.value];
  });

  function hover(at: Pixel | undefined, view: View): void {
    sketch.pointer = at && snap(pointOf(view, at), vertices.value, view.camera.scale, sketch.usesGrid);
  }

  function keepInView(): void {
    const view = viewOf();
    const isOutside = ([x, y]: Pixel): boolean => !view || x < 0 || y < 0 || x > view.width || y > view.height;
    const latest = drawn.value.length > 0 ? drawn.value.slice(-1) : extremes.value;
    if (view && latest.some((point) => isOutside(pixelOf(view, point)))) settings.camera = undefined;
  }
  // A finished outline fills the view, and a cleared sheet starts afresh.
  watch(
    () => sketch.isBlank,
    () => (settings.camera = undefined),
  );

  return {
    scene: computed(() => ({ dimension: 2, bounds: boundsOf(extremes.value), layers: [] })),
    isDrawing: computed(() => sketch.tool !== 'select'),
    isSettled: computed(
      () => !sketch.dragged && !sketch.isBlank && !store.errors.some(({ path }) => path?.[0] === 'geometry'),
    ),
    colourOf({ kind, names }) {
      const project = store.drawable?.project;
      const material = kind === 'region' ? materialOn(store.document, names) : project?.regions[0].material;
      if (!project || !material) return kind === 'region' ? undefined : PALETTES[ui.theme].body;
      return materialColours(project, ui.theme)(Object.keys(project.materials).indexOf(material));
    },
    hover,
    click(at, view) {
      if (sketch.tool === 'select') return sketch.choose(undefined);
      // The sheet must not move under the pointer.
      settings.camera = view.camera;
      hover(at, view);
      if (sketch.pointer) sketch.addPoint(sketch.pointer.at);
    },
    keepInView,
  };
}
