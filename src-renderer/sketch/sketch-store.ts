import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import {
  featuresOf,
  isBlankSheet,
  pointAlong,
  resolveExpressions,
  type JsonObject,
  type KeyPath,
  type Outline,
  type Point2,
} from '../../src-solver/facade';
import { useProject } from '../model/project-store';
import { isCircle, shift, type Feature } from './dimensions';
import {
  closed,
  NOTHING_DRAWN,
  withLength,
  withoutLastPoint,
  withPoint,
  type DrawingTool,
  type Outcome,
} from './drawing';
import {
  addInner,
  clearSheet,
  removeInner,
  removeVertex,
  setOutline,
  splitEdge,
  type InnerKind,
} from './outline-edits';
import type { Snapped } from './snapping';
import { withSuitableMesh } from './starts';
import { readTyped } from './typed-points';

export type Tool = 'select' | DrawingTool;

/** What the sketcher holds that is not in the project: its tool, its selection, and what is half drawn or dragged. */
export const useSketch = defineStore('sketch', () => {
  const store = useProject();
  const tool = ref<Tool>('select');
  const kind = ref<InnerKind>('hole');
  const usesGrid = ref(true);
  const showsNames = ref(true);
  const drawing = shallowRef(NOTHING_DRAWN);
  const pointer = shallowRef<Snapped>();
  const problem = ref('');
  /** The project as a drag would leave it. It becomes one edit when the drag ends. */
  const dragged = shallowRef<JsonObject>();
  const choice = shallowRef<Omit<Feature, 'outline'> & { path: KeyPath }>();

  const isBlank = computed(() => isBlankSheet(store.document));
  const features = computed(() => {
    const found = featuresOf(dragged.value ? resolveExpressions(dragged.value).document : store.resolved);
    return typeof found === 'object' && found.isOwn ? found : undefined;
  });
  const outlines = computed((): Outline[] => features.value?.outlines ?? []);
  const chosen = computed((): Feature | undefined => {
    const outline = outlines.value.find(({ path }) => path.join() === choice.value?.path.join());
    return choice.value && outline && choice.value.index < outline.edges.length
      ? { ...choice.value, outline }
      : undefined;
  });

  function choose(path: KeyPath | undefined, part: Feature['part'] = 'whole', index = 0): void {
    choice.value = path && { path, part, index };
    problem.value = '';
  }

  function use(next: Tool): void {
    const goesOn = [tool.value, next].every((one) => one === 'line' || one === 'arc');
    drawing.value = goesOn ? { vertices: drawing.value.vertices } : NOTHING_DRAWN;
    tool.value = next;
    choose(undefined);
  }
  watch(
    [() => store.id, isBlank],
    () => {
      use('select');
      if (isBlank.value) use('line');
    },
    { immediate: true, flush: 'sync' },
  );

  /** Takes a new document, or the reason why there is none. */
  function apply(result: JsonObject | string): void {
    problem.value = typeof result === 'string' ? result : '';
    if (typeof result !== 'string') store.replace(result);
  }

  /** Returns whether the outcome was accepted. */
  function advance(outcome: Outcome): boolean {
    problem.value = 'problem' in outcome ? outcome.problem : '';
    if ('drawing' in outcome) drawing.value = outcome.drawing;
    if ('figure' in outcome) {
      const isInner = !isBlank.value;
      const { document } = store;
      apply(
        isInner
          ? addInner(document, kind.value, outcome.figure)
          : withSuitableMesh(setOutline(document, outcome.figure)),
      );
      use('select');
      if (isInner) choose(outlines.value.findLast((outline) => outline.kind === kind.value)?.path);
    }
    return problem.value === '';
  }

  const addPoint = (point: Point2): boolean =>
    tool.value !== 'select' && advance(withPoint(tool.value, drawing.value, point));

  /** An empty entry closes the outline. */
  function enter(text: string): boolean {
    if (tool.value === 'select') return false;
    if (text.trim() === '') return advance(closed(drawing.value));
    const typed = readTyped(text, drawing.value.vertices.at(-1)?.at, store.units);
    if ('point' in typed) return addPoint(typed.point);
    return advance('length' in typed ? withLength(tool.value, drawing.value, typed.length, pointer.value?.at) : typed);
  }

  function split(): void {
    if (chosen.value?.part !== 'edge') return;
    const { outline, index } = chosen.value;
    apply(splitEdge(store.document, outline.path, index, pointAlong(outline.edges[index], 0.5)));
    choose(outline.path, 'vertex', index + 1);
  }

  function remove(): void {
    if (!chosen.value) return;
    const { outline, part, index } = chosen.value;
    if (part === 'whole' || isCircle(store.document, outline))
      apply(
        outline.kind === 'outline'
          ? clearSheet(store.document)
          : removeInner(store.document, outline.path, outline.names),
      );
    else if (part === 'edge') apply('An outline stays closed. Remove one of the vertices of this edge.');
    else if (outline.corners.length <= 3) apply('An outline keeps at least three vertices.');
    else apply(removeVertex(store.document, outline.path, index));
    if (problem.value === '') choose(undefined);
  }

  return {
    ...{ tool, kind, usesGrid, showsNames, drawing, pointer, problem, dragged },
    ...{ isBlank, features, outlines, chosen },
    ...{ choose, use, apply, addPoint, enter, split, remove },
    nudge: (step: Point2): void => chosen.value && apply(shift(store.document, chosen.value, step)),
    takeBack(): void {
      drawing.value = withoutLastPoint(drawing.value);
      problem.value = '';
    },
  };
});
