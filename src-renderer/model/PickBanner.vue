<script setup lang="ts">
import { Minus, Plus, X } from 'lucide-vue-next';
import type { Target } from '../../src-solver/facade';
import { capitalise } from '../shell/format';
import IconButton from '../shell/IconButton.vue';
import { usePicking } from './picking-store';

defineProps<{ candidate?: Target }>();
const picking = usePicking();

const HINTS = {
  point: 'Click a point',
  edge: 'Click an edge',
  face: 'Click a face',
  region: 'Drag a box, or click a phase',
};
const COMBINATIONS = [
  { how: 'add', icon: Plus, label: 'Add to the place' },
  { how: 'subtract', icon: Minus, label: 'Subtract from the place' },
] as const;
</script>

<template>
  <div class="row">
    <button
      v-for="mode in picking.request?.modes"
      :key="mode"
      class="quiet"
      :aria-pressed="picking.mode === mode"
      @click="picking.mode = mode"
    >
      {{ capitalise(mode) }}
    </button>
    <IconButton
      v-for="{ how, icon, label } in picking.request?.takesUnions ? COMBINATIONS : []"
      :key="how"
      :icon="icon"
      :label="label"
      :aria-pressed="picking.combination === how"
      @click="picking.combination = picking.combination === how ? 'replace' : how"
    />
    <span class="muted">{{ typeof candidate === 'string' ? candidate : HINTS[picking.mode] }}</span>
    <IconButton :icon="X" label="Stop picking" hint="Stop picking (Esc)" @click="picking.cancel()" />
  </div>
</template>

<style scoped>
div {
  gap: 0;
}
span {
  padding: 4px 10px;
}
</style>
