<script setup lang="ts">
/** The editor of outlines and drawn cracks: drag a vertex, press a midpoint to add one, right-click a vertex to remove it. */
import { computed } from 'vue';
import {
  childOf,
  loopThrough,
  pointAlong,
  ringsOf,
  valueAt,
  type Json,
  type JsonObject,
  type KeyPath,
  type VertexInput,
} from '../../src-solver/facade';
import { project, unproject, type View } from '../viewport/camera';
import { crackLines, CRACKS_PATH, isPoint } from './crack-edits';
import { roundToView } from './pick';
import { useProject } from './project-store';

const { view, edits = 'outline' } = defineProps<{ view: View; edits?: 'outline' | 'cracks' }>();
const emit = defineEmits<{ grab: [] }>();
const store = useProject();
const listAt = (path: KeyPath): Json[] => [valueAt(store.document, path)].filter(Array.isArray).flat();

const rings = computed(() => [
  ['geometry', 'vertices'],
  ...listAt(['geometry', 'holes']).map((_, hole) => ['geometry', 'holes', hole, 'vertices']),
]);
const cracks = computed(() =>
  crackLines(store.document).map((points, crack) => ({ points, ring: [...CRACKS_PATH, crack, 'points'] })),
);
const handles = computed(() => {
  if (edits === 'cracks') {
    // A crack goes with either of its last two points.
    return cracks.value.flatMap(({ points, ring }) =>
      points.map((at, index) => ({
        path: [...ring, index],
        entry: points.length > 2 ? [...ring, index] : ring.slice(0, -1),
        pixel: project(view, at),
      })),
    );
  }
  const corners = rings.value.flatMap((ring) =>
    listAt(ring).map((vertex, index) => ({
      path: [...ring, index, ...(Array.isArray(vertex) ? [] : ['at'])],
      entry: [...ring, index],
    })),
  );
  const centres = listAt(['geometry', 'holes']).map((_, hole) => ({
    path: ['geometry', 'holes', hole, 'centre'],
    entry: ['geometry', 'holes', hole],
  }));
  return [...corners, ...centres].flatMap((handle) => {
    const at = valueAt(store.document, handle.path);
    return isPoint(at) ? { ...handle, pixel: project(view, at) } : [];
  });
});
const crackMidpoints = computed(() =>
  cracks.value.flatMap(({ points, ring }) =>
    points
      .slice(1)
      .map((to, index) => ({ ring, index, at: [0, 1].map((axis) => (points[index][axis] + to[axis]) / 2) })),
  ),
);
const outlineMidpoints = computed(() =>
  rings.value.flatMap((ring) => {
    const vertices = listAt(ring);
    if (!vertices.every((vertex) => isPoint(childOf(vertex, 'at') ?? vertex))) return [];
    return loopThrough(ringsOf({ type: 'polygon', vertices: vertices as VertexInput[], holes: [] })[0].corners).map(
      (edge) => ({
        ring,
        index: Number(edge.groups[0].slice('edge'.length)) - 1,
        at: [...pointAlong(edge, 0.5)],
      }),
    );
  }),
);
const midpoints = computed(() => (edits === 'cracks' ? crackMidpoints.value : outlineMidpoints.value));
let dragged: { path: KeyPath; hasEdited: boolean } | undefined;

function grab(event: PointerEvent, path: KeyPath, hasEdited = false): void {
  if (event.button !== 0) return;
  (event.currentTarget as Element).parentElement?.setPointerCapture(event.pointerId);
  dragged = { path, hasEdited };
  emit('grab');
}

function move(event: PointerEvent): void {
  if (!dragged) return;
  const { left, top } = ((event.currentTarget as SVGElement).ownerSVGElement as SVGElement).getBoundingClientRect();
  const before = store.document;
  store.edit(
    dragged.path,
    unproject(view, event.clientX - left, event.clientY - top)
      .slice(0, 2)
      .map((value) => roundToView(value, view)),
    dragged.hasEdited,
  );
  dragged.hasEdited ||= store.document !== before;
}

function split(event: PointerEvent, { ring, index, at }: (typeof midpoints.value)[number]): void {
  if (edits === 'cracks') {
    const rounded = at.map((value) => Number(value.toPrecision(10)));
    store.edit(ring, listAt(ring).toSpliced(index + 1, 0, rounded));
    return grab(event, [...ring, index + 1], true);
  }
  const vertices = listAt(ring).map((vertex) => (Array.isArray(vertex) ? { at: vertex } : (vertex as JsonObject)));
  const first = {
    ...vertices[index],
    ...(typeof vertices[index].arc === 'number' && { arc: vertices[index].arc / 2 }),
  };
  vertices.splice(index, 1, first, { ...first, at: at.map((value) => Number(value.toPrecision(10))) });
  store.edit(ring, vertices);
  grab(event, [...ring, index + 1, 'at'], true);
}
</script>

<template>
  <g stroke="var(--accent)" stroke-width="1.5" @pointermove="move" @pointerup="dragged = undefined" @pointerdown.stop>
    <circle
      v-for="(midpoint, index) in midpoints"
      :key="`m${index}`"
      class="midpoint"
      :cx="project(view, midpoint.at)[0]"
      :cy="project(view, midpoint.at)[1]"
      r="4"
      fill="var(--canvas)"
      @pointerdown="split($event, midpoint)"
    />
    <rect
      v-for="{ path, entry, pixel } in handles"
      :key="path.join()"
      class="vertex"
      :x="pixel[0] - 4.5"
      :y="pixel[1] - 4.5"
      width="9"
      height="9"
      fill="var(--accent)"
      @pointerdown="grab($event, path)"
      @contextmenu="store.edit(entry, undefined)"
    />
  </g>
</template>

<style scoped>
.vertex {
  cursor: move;
}
.midpoint {
  cursor: copy;
}
</style>
