/** The probes of the open tab in one view: where they are drawn, and the field along the chosen line. */
import { computed, onUnmounted, watchEffect, type ComputedRef, type Ref } from 'vue';
import type { UnitSystem } from '../../src-solver/facade';
import { call } from '../host';
import type { Glyph } from '../viewport/glyph';
import { tipLabels } from './crack-profiles';
import type { Display } from './display';
import { useDisplay } from './display-store';
import { drawnAt, drawnLine, extremeMarks, middleOf } from './marks';
import { useProbes } from './probe-store';
import { useRuns } from './run-store';
import type { LoadedFrame } from './use-frame';
import { useLatest } from './use-latest';
import type { ResultScene } from './use-result-scene';
import { useShownCheck } from './verdict-store';

export function useMarks(
  index: number,
  loaded: Ref<LoadedFrame | undefined>,
  result: Ref<ResultScene | undefined>,
  display: () => Display,
  units: () => UnitSystem,
): { marks: ComputedRef<Glyph[]>; settled(): Promise<void> } {
  const [runs, displays, probes, shownCheck] = [useRuns(), useDisplay(), useProbes(), useShownCheck()];
  const wanted = computed(() => {
    const { tab } = displays;
    const line = tab === 'line' || tab === 'cracks' ? probes.chosen('line', units()) : undefined;
    const type = tab === 'point' || tab === 'gauge' ? tab : undefined;
    const check = loaded.value?.folder === runs.selected ? shownCheck.check : undefined;
    const spots = check?.place ? [{ name: check.id, places: [check.place] }] : [];
    const marked = [...(type ? probes.list(type, units()) : []), ...spots];
    if (!loaded.value || (!line && marked.length === 0)) return undefined;
    const chosen = type && probes.chosen(type, units())?.name;
    return { folder: loaded.value.folder, mesh: loaded.value.frame.mesh ?? 0, line, marked, chosen };
  });
  const { loaded: located, settled } = useLatest(
    () => wanted.value,
    async (request) => {
      const { folder, mesh, line, marked } = request;
      const points = marked.flatMap(({ places }) => places);
      return { request, ...(await call('locate', { folder, mesh, points, lines: line ? [line.places] : [] })) };
    },
  );
  /** Sites hold for one mesh only. */
  const current = computed(() => {
    const request = located.value?.request;
    return wanted.value && request?.folder === wanted.value.folder && request.mesh === wanted.value.mesh
      ? located.value
      : undefined;
  });

  watchEffect(() => {
    const samples = displays.tab === 'line' ? current.value?.lines[0] : undefined;
    const scalars = samples && result.value?.shown.scalars;
    displays.traces[index] = scalars && {
      x: samples.map(({ distance }) => distance),
      y: samples.map(({ site }) => (site ? scalars.at(site) : NaN)),
    };
  });
  onUnmounted(() => (displays.traces[index] = undefined));

  function probeMarks({ mesh }: LoadedFrame, drawn: Float32Array): Glyph[] {
    if (!current.value) return [];
    const { request, points, lines } = current.value;
    let next = 0;
    const marks = request.marked.map(({ name, places }): Glyph => ({
      kind: 'label',
      points: places.map((at) => drawnAt(at, points[next++], mesh, drawn)),
      label: name,
      isSelected: name === request.chosen || name === shownCheck.check?.id,
    }));
    if (!request.line) return marks;
    return [
      ...marks,
      { kind: 'label', points: drawnLine(request.line.places, lines[0], mesh, drawn), isSelected: true },
    ];
  }

  const marks = computed((): Glyph[] => {
    if (!loaded.value || !result.value) return [];
    const { coordinates, shown, showing } = result.value;
    // Under a cut, a number would stand for a crack that is not in view.
    const isWhole = showing.dimension === 2 || display().cut === 'none';
    const cracks = isWhole && displays.activeIndex === index ? displays.crackLabels : [];
    return [
      ...tipLabels(loaded.value, display().isDeformed ? showing.deformationScale : 0, units()),
      ...(display().showsExtremes ? extremeMarks(shown.extremes, loaded.value.mesh, coordinates) : []),
      ...cracks
        .filter(({ nodes }) => nodes.every((node) => 3 * node < coordinates.length))
        .map(({ label, nodes }): Glyph => ({ kind: 'label', points: [middleOf(nodes, coordinates)], label })),
      ...probeMarks(loaded.value, coordinates),
    ];
  });
  return { marks, settled };
}
