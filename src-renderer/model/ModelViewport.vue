<script setup lang="ts">
import { Grid3x3, X } from 'lucide-vue-next';
import { computed, onUnmounted, ref, shallowRef } from 'vue';
import { centresOf } from '../../src-solver/mesh/mesh';
import { childOf } from '../../src-solver/project/json';
import type { Target } from '../../src-solver/project/sections/selection';
import { capitalise } from '../shell/format';
import { project, type Camera, type Pixel, type View } from '../viewport/camera';
import GlyphLayer from '../viewport/GlyphLayer.vue';
import SceneView from '../viewport/SceneView.vue';
import { glyphsOf, marksOf } from './glyphs';
import OutlineHandles from './OutlineHandles.vue';
import { pickBox, pickEdge, pickFace, pickPhase, pickPoint, type PickContext } from './pick';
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
const glyphs = computed(() =>
  store.drawable ? glyphsOf(store.drawable.project, store.drawable.specimen, preview.mesh, item.path) : [],
);
const candidateGlyphs = computed(() => {
  const [specimen, target] = [store.drawable?.specimen, picking.request && candidate.value];
  return specimen && target
    ? ((typeof target === 'string' ? specimen.places.get(target) : [target]) ?? []).flatMap((one) =>
        marksOf(one, specimen, true),
      )
    : [];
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

const onKey = ({ key }: KeyboardEvent): void => void (key === 'Escape' && picking.cancel());
addEventListener('keydown', onKey);
onUnmounted(() => removeEventListener('keydown', onKey));
</script>

<template>
  <SceneView
    v-model:camera="camera"
    :scene="scene"
    label="Model view"
    :tool="picking.request && (picking.mode === 'region' ? 'box' : 'click')"
    @pick="(at, view) => accept(targetAt(at, view))"
    @span="(from, to, view) => accept(targetBy(view, (context) => pickBox(context, from, to)))"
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
      <OutlineHandles v-if="isEditingOutline" :view="view" @grab="camera = view.camera" />
    </template>
    <template #tools>
      <button
        v-if="preview.mesh"
        class="icon"
        aria-label="Mesh edges"
        title="Mesh edges"
        :aria-pressed="showsEdges"
        @click="showsEdges = !showsEdges"
      >
        <Grid3x3 />
      </button>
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
        <button class="icon" aria-label="Stop picking" title="Stop picking (Esc)" @click="picking.cancel()">
          <X />
        </button>
      </div>
      <p v-else-if="isEditingOutline" class="banner note hint">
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
