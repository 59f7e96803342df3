<script setup lang="ts">
import { Eraser, Magnet, Tag } from 'lucide-vue-next';
import { useProject } from '../model/project-store';
import { capitalise } from '../shell/format';
import IconButton from '../shell/IconButton.vue';
import { clearSheet } from './outline-edits';
import { useSketch } from './sketch-store';
import { TOOLS } from './tools';

const store = useProject();
const sketch = useSketch();
</script>

<template>
  <div class="row" role="toolbar" aria-label="Sketch tools">
    <IconButton
      v-for="{ tool, label, key, icon } in TOOLS"
      :key="tool"
      :icon="icon"
      :label="label"
      :hint="`${label} (${key})`"
      :aria-pressed="sketch.tool === tool"
      @click="sketch.use(tool)"
    />
    <template v-if="!sketch.isBlank">
      <hr />
      <button
        v-for="kind in ['hole', 'region'] as const"
        :key="kind"
        class="quiet"
        :title="`What you draw next is a ${kind} (H changes it)`"
        :aria-pressed="sketch.kind === kind"
        @click="sketch.kind = kind"
      >
        {{ capitalise(kind) }}
      </button>
    </template>
    <hr />
    <IconButton
      :icon="Magnet"
      label="Snap to the grid"
      hint="Snap to the grid (G)"
      :aria-pressed="sketch.usesGrid"
      @click="sketch.usesGrid = !sketch.usesGrid"
    />
    <IconButton
      :icon="Tag"
      label="Names and dimensions"
      hint="Names and dimensions (N)"
      :aria-pressed="sketch.showsNames"
      @click="sketch.showsNames = !sketch.showsNames"
    />
    <IconButton
      :icon="Eraser"
      label="Clear the sheet"
      :disabled="sketch.isBlank"
      @click="sketch.apply(clearSheet(store.document))"
    />
  </div>
</template>

<style scoped>
div {
  gap: 0;
}
hr {
  height: 16px;
  margin: 0 4px;
  border: 0;
  border-left: 1px solid var(--line);
}
</style>
