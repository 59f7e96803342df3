<script setup lang="ts">
/** What the colours and dashes mean. In a meshed solid it also hides materials and cuts. */
import { useModelView } from './model-view-store';
import type { LegendEntry } from './use-model-scene';
import { ZONE_STYLES, type Zone } from './zones';

defineProps<{ entries: LegendEntry[]; zones: Zone[]; canCut: boolean }>();
const settings = useModelView();

function toggle(name: string): void {
  settings.hidden = settings.hidden.includes(name)
    ? settings.hidden.filter((other) => other !== name)
    : [...settings.hidden, name];
}
</script>

<template>
  <section v-if="entries.length + zones.length > 0" class="legend" aria-label="Materials and zones">
    <label v-for="{ name, colour, isLine } in entries" :key="name" class="row">
      <span class="swatch" :class="{ line: isLine }" :style="{ background: colour }" />
      <span class="grow clip">{{ name }}</span>
      <input
        v-if="canCut && !isLine"
        type="checkbox"
        :aria-label="`Show ${name}`"
        :checked="!settings.hidden.includes(name)"
        @change="toggle(name)"
      />
    </label>
    <p v-for="{ kind } in zones" :key="kind" class="row">
      <svg width="14" height="4" aria-hidden="true">
        <path
          d="M0,2H14"
          :stroke="ZONE_STYLES[kind].colour"
          :stroke-dasharray="ZONE_STYLES[kind].dashes"
          stroke-width="2"
        />
      </svg>
      {{ ZONE_STYLES[kind].title }}
    </p>
    <template v-if="canCut">
      <select v-model="settings.cutAxis" aria-label="Cut the model">
        <option :value="undefined">No cut</option>
        <option v-for="(axis, index) in 'xyz'" :key="axis" :value="index">Cut across {{ axis }}</option>
      </select>
      <input
        v-if="settings.cutAxis !== undefined"
        v-model.number="settings.cutFraction"
        type="range"
        min="0.02"
        max="1"
        step="0.02"
        aria-label="Depth of the cut"
      />
    </template>
  </section>
</template>

<style scoped>
.legend {
  position: absolute;
  right: 8px;
  bottom: 8px;
  display: grid;
  gap: 3px;
  grid-template-columns: minmax(0, 1fr);
  max-width: 210px;
  max-height: calc(100% - 56px);
  padding: 6px 8px;
  overflow: hidden auto;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--panel);
  font-size: 11.5px;
}
.swatch {
  flex: none;
  width: 14px;
  height: 11px;
  border: 1px solid var(--line-strong);
  border-radius: 2px;
}
.line {
  height: 3px;
  border: 0;
}
</style>
