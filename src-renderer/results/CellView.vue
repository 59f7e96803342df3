<script setup lang="ts">
/** The periodic cell at one integration point, beside the body and at the same step. */
import { X } from 'lucide-vue-next';
import { computed } from 'vue';
import type { PeriodicCell, UnitSystem } from '../../src-solver/facade';
import { formatNumber, formatQuantity } from '../shell/format';
import IconButton from '../shell/IconButton.vue';
import { useUi } from '../shell/ui-store';
import { PALETTES } from '../viewport/scene';
import SceneView from '../viewport/SceneView.vue';
import { CELL_FIELDS, CellScenes, openingsOf, pointsOf, widestOf, type CellDisplay } from './cell-scene';
import { useFrame } from './use-frame';

const props = defineProps<{
  cell: PeriodicCell;
  folder: string;
  step: number;
  display: CellDisplay;
  units: UnitSystem;
}>();
/** Undefined closes it. */
const point = defineModel<number | undefined>('point');
const ui = useUi();
const { loaded } = useFrame(() => ({ folder: props.folder, step: props.step, fields: CELL_FIELDS }));
const scenes = computed(() => new CellScenes(props.cell));
const cracked = computed(() => (loaded.value ? openingsOf(loaded.value.frame) : new Map<number, Float32Array>()));
const openings = computed(() => cracked.value.get(point.value ?? 0));
const scene = computed(() => scenes.value.sceneOf(point.value ?? 0, openings.value, props.display, PALETTES[ui.theme]));
const place = computed(() => pointsOf(props.cell)[point.value ?? 0].map((value) => formatNumber(value, 3)));

function showWidest(): void {
  point.value = [...cracked.value].reduce((best, one) => (widestOf(one[1]) > widestOf(best[1]) ? one : best))[0];
}
</script>

<template>
  <section class="cell column" aria-label="Periodic cell">
    <div class="row head">
      <h2 class="grow clip">Cell at ({{ place.join(', ') }})</h2>
      <button :disabled="cracked.size === 0" title="Go to the cell with the widest crack" @click="showWidest">
        Widest
      </button>
      <IconButton :icon="X" label="Close the cell" hint="Close" @click="point = undefined" />
    </div>
    <SceneView class="grow" :scene="scene" label="Cell view" :units="units" />
    <p class="note head">
      <template v-if="openings"
        >Cracks open by up to {{ formatQuantity(widestOf(openings), 'length', units) }}.</template
      >
      <template v-else-if="loaded">It is intact.</template>
    </p>
  </section>
</template>

<style scoped>
.cell {
  width: 45%;
  height: auto;
  border-left: 1px solid var(--line);
  background: var(--panel);
}
h2 {
  font-size: inherit;
}
.head {
  padding: 4px 8px;
}
</style>
