/** Reading values off a view: under the pointer, along a line, and through the steps at a point. */
import { computed, shallowRef, watch, type Ref } from 'vue';
import { atVertices, scalarsOf, type UnitSystem } from '../../src-solver/facade';
import { call } from '../host';
import { formatNumber, formatQuantity, withUnit } from '../shell/format';
import { useUi } from '../shell/ui-store';
import { project, unproject, type Pixel, type View } from '../viewport/camera';
import { flatten, hitAt, interpolateAt, nearestVertex, positionAt } from '../viewport/hit';
import type { Shapes } from '../viewport/scene';
import { useDisplay } from './display-store';
import type { LoadedFrame } from './use-frame';
import type { ResultScene } from './use-result-scene';

const LINE_SAMPLES = 200;

export interface Probes {
  tip: Ref<{ at: Pixel; lines: string[] } | undefined>;
  hover(at: Pixel | undefined, view: View): void;
  /** The point of the undeformed body that is under a pixel. */
  placeAt(at: Pixel, view: View): number[] | undefined;
  pickPoint(at: Pixel, view: View): void;
  pickLine(from: Pixel, to: Pixel, view: View): void;
}

export function useProbes(
  result: Ref<ResultScene | undefined>,
  loaded: Ref<LoadedFrame | undefined>,
  title: Ref<string>,
  units: () => UnitSystem,
  isActive: () => boolean,
): Probes {
  const display = useDisplay();
  const tip: Probes['tip'] = shallowRef();
  const lineView = shallowRef<View>();
  const surface = computed(() => result.value?.surface);
  const mesh = computed(() => loaded.value?.mesh);
  const undeformed = computed<Shapes | undefined>(
    () =>
      surface.value &&
      mesh.value && { start: surface.value.start, points: atVertices(surface.value, mesh.value.coordinates, 3) },
  );

  function hover(at: Pixel | undefined, view: View): void {
    const { shapes, values, showing } = result.value ?? {};
    const hit = at && shapes && hitAt(flatten(shapes, view), ...at);
    if (!hit || !showing?.field || !undeformed.value) return void (tip.value = undefined);
    const place = positionAt(hit, undeformed.value.points)
      .slice(0, showing.dimension)
      .map((value) => formatNumber(value));
    tip.value = {
      at,
      lines: [
        ...(values ? [formatQuantity(interpolateAt(hit, values), showing.field.quantity, units())] : []),
        `at (${place.join(', ')})`,
      ],
    };
  }

  function placeAt(at: Pixel, view: View): number[] | undefined {
    const hit = result.value && hitAt(flatten(result.value.shapes, view), ...at);
    return hit && undeformed.value && positionAt(hit, undeformed.value.points);
  }

  function pickPoint(at: Pixel, view: View): void {
    const hit = result.value && hitAt(flatten(result.value.shapes, view), ...at);
    if (!hit || !surface.value || !undeformed.value) return;
    display.point = {
      at: positionAt(hit, undeformed.value.points),
      node: surface.value.nodes[nearestVertex(hit)],
      element: surface.value.cells[hit.polygon],
      folder: loaded.value?.folder,
      mesh: loaded.value?.frame.mesh,
    };
  }

  function pickLine(from: Pixel, to: Pixel, view: View): void {
    lineView.value = view;
    display.line = [from, to].map((pixel) => unproject(view, ...pixel));
  }

  // The line is fixed in the undeformed body, so the polygons under it are found once and serve every step.
  const lineHits = computed(() => {
    const [view, ends] = [lineView.value, display.line];
    if (!view || !ends || !undeformed.value) return [];
    const flattened = flatten(undeformed.value, view);
    const [from, to] = ends.map((end) => project(view, end));
    return Array.from({ length: LINE_SAMPLES + 1 }, (_, index) => index / LINE_SAMPLES).flatMap(
      (share) => hitAt(flattened, from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])) ?? [],
    );
  });

  watch(
    () => isActive() && display.tab === 'line' && [lineHits.value, result.value?.values],
    (wanted) => {
      const [values, points] = [result.value?.values, undeformed.value?.points];
      if (!wanted || !points) return;
      const positions = lineHits.value.map((hit) => positionAt(hit, points));
      const x = positions.map((position) => Math.hypot(...position.map((value, axis) => value - positions[0][axis])));
      const trace =
        values && x.length > 0
          ? {
              title: title.value,
              xTitle: withUnit('Distance along the line', 'length', units()),
              x,
              y: lineHits.value.map((hit) => interpolateAt(hit, values)),
            }
          : undefined;
      display.traces = { ...display.traces, line: trace };
    },
  );

  watch(
    () => isActive() && display.tab === 'point' && JSON.stringify([display.point, title.value, loaded.value?.folder]),
    (wanted) =>
      useUi().attempt(async () => {
        const [{ point }, { field, component = '' } = {}, folder] = [
          display,
          result.value?.showing,
          loaded.value?.folder,
        ];
        if (!wanted || !point || !field || !folder) return;
        const index = field.location === 'node' ? point.node : point.element;
        const fits = (field.location === 'node' || field.location === 'element') && point.folder === folder;
        const request = { folder, field: field.name, index, mesh: point.mesh, at: point.at };
        const steps = fits ? await call('readPointHistory', request) : [];
        const y = steps.map(({ values }) => scalarsOf({ values, components: field.components }, component)[0]);
        display.traces = {
          ...display.traces,
          point: fits ? { title: title.value, xTitle: 'Step', x: steps.map(({ step }) => step), y } : undefined,
        };
      }),
  );
  // A node's number means nothing in another run. Within a run the point is found again in each mesh.
  watch(
    () => loaded.value?.folder,
    (_, old) => old && isActive() && ([display.point, display.traces] = [undefined, {}]),
  );

  return { tip, hover, placeAt, pickPoint, pickLine };
}
