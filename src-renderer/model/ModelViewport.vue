<script setup lang="ts">
import { Grid3x3, PenLine, X } from 'lucide-vue-next';
import { computed, onUnmounted, ref, shallowRef } from 'vue';
import { centresOf, childOf, selectionsOf, type Target } from '../../src-solver/facade';
import { capitalise } from '../shell/format';
import IconButton from '../shell/IconButton.vue';
import { project, unproject, type Camera, type Pixel, type View } from '../viewport/camera';
import GlyphLayer from '../viewport/GlyphLayer.vue';
import SceneView from '../viewport/SceneView.vue';
import { crackLines, CRACKS_PATH, drawnCracks } from './crack-edits';
import { glyphsOf, marksOf } from './glyphs';
import OutlineHandles from './OutlineHandles.vue';
import { pickBox, pickEdge, pickFace, pickPhase, pickPoint, roundToView, type PickContext } from './pick';
import { usePicking } from './picking-store';
import { usePreview } from './preview-store';
import { useProject } from './project-store';
import type { TreeItem } from './tree';
import { useModelScene } from './use-model-scene';

const { item } = defineProps<{ item: TreeItem }>();
const [store, preview, picking] = [useProject(), usePreview(), usePicking()];
const camera = shallowRef<Camera>();
const showsEdges = ref(true);
const { scene, body, phases } = useModelScene(showsEdges);
const candidate = shallowRef<Target>();

const PICKERS = { point: pickPoint, edge: pickEdge, face: pickFace, region: pickPhase };
const HINTS = {
  point: 'Click a point',
  edge: 'Click an edge',
  face: 'Click a face',
  region: 'Drag a box, or click a phase',
};

const isEditingOutline = computed(
  () =>
    item.path[0] === 'geometry' &&
    childOf(store.document.geometry, 'type') === 'polygon' &&
    !store.drawable?.specimen.solid,
);
const cracks = computed(() => drawnCracks(store.document));
const wantsToDraw = ref(false);
const isDrawing = computed(() => wantsToDraw.value && cracks.value !== undefined && !picking.request);
const isEditingCracks = computed(() => item.path[0] === 'method' && Boolean(cracks.value?.length) && !isDrawing.value);
const glyphs = computed(() =>
  store.drawable ? glyphsOf(store.drawable.project, store.drawable.specimen, preview.mesh, item.path) : [],
);
const candidateGlyphs = computed(() => {
  const [specimen, target] = [store.drawable?.specimen, picking.request && candidate.value];
  return specimen && target ? selectionsOf(target, specimen.places).flatMap((one) => marksOf(one, specimen, true)) : [];
});
const worst = computed(() => {
  const centres = preview.mesh && preview.highlighted && centresOf(preview.mesh.coordinates, preview.mesh.elements);
  return centres
    ? Array.from(preview.highlighted ?? [], (element) => centres.subarray(3 * element, 3 * element + 3))
    : [];
});

function targetBy(view: View, pick: (context: PickContext) => Target | undefined): Target | undefined {
  if (!picking.request || !store.drawable) return undefined;
  const { dimension, bounds } = scene.value;
  return pick({
    view,
    dimension,
    bounds,
    specimen: store.drawable.specimen,
    body: body.value,
    mesh: preview.mesh,
    phases: phases.value,
    takesNames: picking.request.takesNames,
  });
}

const targetAt = (at: Pixel | undefined, view: View): Target | undefined =>
  at && targetBy(view, (context) => PICKERS[picking.mode](context, at));

function accept(target: Target | undefined): void {
  if (!target) return;
  picking.request?.accept(target);
  picking.cancel();
}

function onSpan(from: Pixel, to: Pixel, view: View): void {
  if (!isDrawing.value) return accept(targetBy(view, (context) => pickBox(context, from, to)));
  const points = [from, to].map((pixel) =>
    unproject(view, ...pixel)
      .slice(0, 2)
      .map((value) => roundToView(value, view)),
  );
  store.edit(CRACKS_PATH, [...(cracks.value ?? []), { points }]);
  [store.selected, wantsToDraw.value] = [['method'], false];
}

function onKey({ key }: KeyboardEvent): void {
  if (key !== 'Escape') return;
  picking.cancel();
  wantsToDraw.value = false;
}
addEventListener('keydown', onKey);
onUnmounted(() => removeEventListener('keydown', onKey));
</script>

<template>
  <SceneView
    v-model:camera="camera"
    :scene="scene"
    label="Model view"
    :units="store.units"
    :tool="isDrawing ? 'line' : picking.request && (picking.mode === 'region' ? 'box' : 'click')"
    @pick="(at, view) => accept(targetAt(at, view))"
    @span="onSpan"
    @hover="(at, view) => (candidate = targetAt(at, view))"
  >
    <template #default="{ view }">
      <GlyphLayer v-if="!(preview.showsSlab && item.path[0] === 'aggregates')" :glyphs="glyphs" :view="view" />
      <GlyphLayer :glyphs="candidateGlyphs" :view="view" />
      <circle
        v-for="(centre, index) in worst"
        :key="index"
        :cx="project(view, centre)[0]"
        :cy="project(view, centre)[1]"
        r="9"
        fill="none"
        stroke="var(--load)"
        stroke-width="1.5"
      />
      <polyline
        v-for="(points, index) in crackLines(store.document)"
        :key="`crack${index}`"
        class="crack"
        :points="points.map((at) => project(view, at).slice(0, 2)).join(' ')"
        fill="none"
        stroke="var(--text)"
        stroke-width="2"
        pointer-events="none"
      />
      <OutlineHandles v-if="isEditingCracks" edits="cracks" :view="view" @grab="camera = view.camera" />
      <OutlineHandles v-if="isEditingOutline" :view="view" @grab="camera = view.camera" />
    </template>
    <template #tools>
      <IconButton
        v-if="cracks"
        :icon="PenLine"
        label="Draw a crack"
        :aria-pressed="isDrawing"
        @click="wantsToDraw = !wantsToDraw"
      />
      <IconButton
        v-if="preview.mesh"
        :icon="Grid3x3"
        label="Mesh edges"
        :aria-pressed="showsEdges"
        @click="showsEdges = !showsEdges"
      />
    </template>
    <template #over>
      <div v-if="picking.request" class="row banner">
        <button
          v-for="mode in picking.request.modes"
          :key="mode"
          class="quiet"
          :aria-pressed="picking.mode === mode"
          @click="picking.mode = mode"
        >
          {{ capitalise(mode) }}
        </button>
        <span class="muted hint">{{ typeof candidate === 'string' ? candidate : HINTS[picking.mode] }}</span>
        <IconButton :icon="X" label="Stop picking" hint="Stop picking (Esc)" @click="picking.cancel()" />
      </div>
      <p v-else-if="isDrawing" class="banner note hint">
        Drag from one end of the crack to the other. It may start outside the body.
      </p>
      <p v-else-if="isEditingOutline || isEditingCracks" class="banner note hint">
        Drag a square to move it, a circle to add a vertex. Right-click removes.
      </p>
    </template>
  </SceneView>
</template>

<style scoped>
.banner {
  position: absolute;
  top: 8px;
  left: 8px;
  gap: 0;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--panel);
}
.hint {
  padding: 4px 10px;
}
</style>
