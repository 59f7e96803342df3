<script setup lang="ts">
/** The outline editor: drag a vertex, press a midpoint to add one, right-click a vertex to remove it. */
import { computed } from 'vue';
import { loopThrough, pointAlong } from '../../src-solver/geometry/outline';
import { toCorners } from '../../src-solver/geometry/specimens';
import type { KeyPath } from '../../src-solver/project/errors';
import { childOf, valueAt, type Json, type JsonObject } from '../../src-solver/project/json';
import type { VertexInput } from '../../src-solver/project/sections/geometry';
import { project, unproject, type View } from '../viewport/camera';
import { roundToView } from './pick';
import { useProject } from './project-store';

const { view } = defineProps<{ view: View }>();
const emit = defineEmits<{ grab: [] }>();
const store = useProject();
const listAt = (path: KeyPath): Json[] => [valueAt(store.document, path)].filter(Array.isArray).flat();
const isPoint = (value: Json | undefined): value is number[] =>
  Array.isArray(value) && value.length >= 2 && value.every((item) => typeof item === 'number');

const rings = computed(() => [
  ['geometry', 'vertices'],
  ...listAt(['geometry', 'holes']).map((_, hole) => ['geometry', 'holes', hole, 'vertices']),
]);
const handles = computed(() => {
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
const midpoints = computed(() =>
  rings.value.flatMap((ring) => {
    const vertices = listAt(ring);
    if (!vertices.every((vertex) => isPoint(childOf(vertex, 'at') ?? vertex))) return [];
    return loopThrough(toCorners(vertices as VertexInput[], String)).map((edge) => ({
      ring,
      index: Number(edge.groups[0]),
      at: [...pointAlong(edge, 0.5)],
    }));
  }),
);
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
