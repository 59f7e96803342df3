<script setup lang="ts">
/** What can be selected and dragged: vertices, edges, inner outlines, and the middle of an edge to add a vertex. */
import { computed, onUnmounted } from 'vue';
import {
  distance,
  lengthOf,
  pointAlong,
  withValue,
  type JsonObject,
  type Outline,
  type Point2,
} from '../../src-solver/facade';
import { useProject } from '../model/project-store';
import type { View } from '../viewport/camera';
import { centreOf, isCircle, shift, type Feature } from './dimensions';
import { pathOf, pixelOf, pointOf } from './on-screen';
import { splitEdge, tidy } from './outline-edits';
import { useSketch } from './sketch-store';
import { gridStep, snap } from './snapping';

const { view } = defineProps<{ view: View }>();
const emit = defineEmits<{ grab: [] }>();
const store = useProject();
const sketch = useSketch();
const CLICK_PIXELS = 3;
/** On a shorter edge the handle that adds a vertex would cover the edge itself. */
const SHORTEST_SPLIT_PIXELS = 36;

const handles = computed(() =>
  sketch.outlines.flatMap((outline): Feature[] => {
    const whole: Feature[] = outline.kind === 'outline' ? [] : [{ outline, part: 'whole', index: 0 }];
    if (isCircle(store.document, outline)) return whole;
    const each = (part: Feature['part']): Feature[] => outline.edges.map((_, index) => ({ outline, part, index }));
    return [...each('edge'), ...each('vertex'), ...whole];
  }),
);
const circles = computed(() => sketch.outlines.filter((outline) => isCircle(store.document, outline)));
const midpoints = computed(() =>
  handles.value.filter(
    ({ outline, part, index }) =>
      part === 'edge' && lengthOf(outline.edges[index]) > SHORTEST_SPLIT_PIXELS * view.camera.scale,
  ),
);

const anchorOf = ({ outline, part, index }: Feature): Point2 =>
  part === 'whole' ? centreOf(store.document, outline) : outline.edges[index].from;
const isChosen = ({ outline, part, index }: Feature): boolean =>
  sketch.chosen?.outline === outline && sketch.chosen.part === part && sketch.chosen.index === index;
const select = ({ outline, part, index }: Feature): void => sketch.choose(outline.path, part, index);

function nameOf({ outline, part, index }: Feature): string {
  const owner = outline.names.at(-1);
  return part === 'whole'
    ? `Outline ${owner}`
    : `${part === 'edge' ? 'Edge' : 'Vertex'} ${index + 1}${owner ? ` of ${owner}` : ''}`;
}

let drag:
  { start: Point2; others: Point2[]; edit: (to: Point2, raw: Point2) => JsonObject; onEnd?: () => void } | undefined;

function pointAt(event: PointerEvent): Point2 {
  const { left, top } = ((event.currentTarget as SVGElement).ownerSVGElement as SVGElement).getBoundingClientRect();
  return pointOf(view, [event.clientX - left, event.clientY - top]);
}

function begin(event: PointerEvent, moved: Point2[], edit: NonNullable<typeof drag>['edit'], onEnd?: () => void): void {
  if (event.button !== 0) return;
  (event.currentTarget as Element).parentElement?.setPointerCapture(event.pointerId);
  const others = sketch.outlines
    .flatMap(({ corners }) => corners.map(({ at }) => at))
    .filter((at) => !moved.includes(at));
  drag = { start: pointAt(event), others, edit, onEnd };
  emit('grab');
}

function grab(event: PointerEvent, feature: Feature): void {
  select(feature);
  const { outline, part, index } = feature;
  const { from, to } = outline.edges[index];
  const anchor = anchorOf(feature);
  const start = pointAt(event);
  const moved = { vertex: [from], edge: [from, to], whole: outline.corners.map(({ at }) => at) }[part];
  begin(event, moved, (target, raw) => {
    if (part !== 'edge') return shift(store.document, feature, [target[0] - anchor[0], target[1] - anchor[1]]);
    // An edge along an axis moves square to itself, so that its neighbours keep their directions.
    const step = sketch.usesGrid ? gridStep(view.camera.scale).minor : 10 ** Math.floor(Math.log10(view.camera.scale));
    const [dx, dy] = [0, 1].map((axis) => {
      if (from[axis] === to[axis]) return target[axis] - from[axis];
      return from[1 - axis] === to[1 - axis] ? 0 : step * Math.round((raw[axis] - start[axis]) / step);
    });
    return shift(store.document, feature, [dx, dy]);
  });
}

function grabRim(event: PointerEvent, outline: Outline): void {
  sketch.choose(outline.path);
  const centre = centreOf(store.document, outline);
  begin(
    event,
    outline.corners.map(({ at }) => at),
    (_, raw) => {
      const [radius] = snap([distance(centre, raw), 0], [], view.camera.scale / 2, sketch.usesGrid).at;
      return radius > 0
        ? (withValue(store.document, [...outline.path, 'radius'], tidy(radius)) as JsonObject)
        : store.document;
    },
  );
}

/** A click selects the edge, and a drag pulls a new vertex out of it. */
function grabMidpoint(event: PointerEvent, feature: Feature): void {
  const { outline, index } = feature;
  select(feature);
  begin(
    event,
    [],
    (target) => splitEdge(store.document, outline.path, index, target),
    () => sketch.choose(outline.path, 'vertex', index + 1),
  );
}

function move(event: PointerEvent): void {
  const raw = pointAt(event);
  if (!drag || (!sketch.dragged && distance(raw, drag.start) < CLICK_PIXELS * view.camera.scale)) return;
  sketch.pointer = snap(raw, drag.others, view.camera.scale, sketch.usesGrid && !event.altKey);
  sketch.dragged = drag.edit(sketch.pointer.at, raw);
}

function end(isKept: boolean): void {
  if (isKept && sketch.dragged) {
    sketch.apply(sketch.dragged);
    drag?.onEnd?.();
  }
  sketch.dragged = undefined;
  drag = undefined;
}
onUnmounted(() => end(false));

function remove(feature: Feature): void {
  select(feature);
  sketch.remove();
}

function focusFields(): void {
  document.querySelector<HTMLInputElement>('.sketch-bar input')?.select();
}
</script>

<template>
  <g
    class="handles"
    @pointermove="move"
    @pointerup="end(true)"
    @pointercancel="end(false)"
    @pointerdown.stop
    @dblclick="focusFields"
  >
    <path
      v-for="outline in circles"
      :key="outline.path.join()"
      class="edge"
      :d="pathOf(view, outline.edges)"
      @pointerdown="grabRim($event, outline)"
    />
    <path
      v-if="sketch.chosen && sketch.chosen.part !== 'vertex'"
      class="highlight"
      :d="
        pathOf(
          view,
          sketch.chosen.part === 'edge'
            ? [sketch.chosen.outline.edges[sketch.chosen.index]]
            : sketch.chosen.outline.edges,
        )
      "
    />
    <g
      v-for="handle in handles"
      :key="`${handle.outline.path} ${handle.part} ${handle.index}`"
      role="button"
      tabindex="0"
      :aria-label="nameOf(handle)"
      :aria-pressed="isChosen(handle)"
      @focus="select(handle)"
      @keydown.enter.prevent="focusFields"
      @pointerdown="grab($event, handle)"
      @contextmenu="handle.part !== 'edge' && remove(handle)"
    >
      <path v-if="handle.part === 'edge'" class="edge" :d="pathOf(view, [handle.outline.edges[handle.index]])" />
      <g v-else :transform="`translate(${pixelOf(view, anchorOf(handle))})`">
        <rect v-if="handle.part === 'vertex'" class="vertex" x="-4" y="-4" width="8" height="8" />
        <path v-else class="centre" d="M-6,0L0,-6L6,0L0,6Z" />
      </g>
    </g>
    <circle
      v-for="midpoint in midpoints"
      :key="`${midpoint.outline.path} ${midpoint.index}`"
      class="midpoint"
      :transform="`translate(${pixelOf(view, pointAlong(midpoint.outline.edges[midpoint.index], 0.5))})`"
      r="3.5"
      @pointerdown="grabMidpoint($event, midpoint)"
    />
  </g>
</template>

<style scoped>
.handles {
  stroke: var(--accent);
  stroke-width: 1.5;
  fill: var(--canvas);
}
.handles :focus {
  outline: none;
}
.edge {
  fill: none;
  stroke-width: 11;
  stroke-opacity: 0;
  cursor: move;
}
.edge:hover {
  stroke-opacity: 0.2;
}
.highlight {
  fill: none;
  stroke-width: 3;
  pointer-events: none;
}
.vertex,
.centre {
  cursor: move;
}
[aria-pressed='true'] :is(.vertex, .centre),
:is(.vertex, .centre, .midpoint):hover {
  fill: var(--accent);
  stroke-width: 3;
}
.midpoint {
  stroke-width: 1;
  cursor: copy;
}
</style>
