<script setup lang="ts">
import { computed, onUnmounted } from 'vue';
import { countShapes, nodeCount, range, rangeOf, smallestAngles } from '../../src-solver/facade';
import LineChart from '../charts/LineChart.vue';
import { usePreview } from '../model/preview-store';
import { formatCount } from '../shell/format';

const BIN_DEGREES = 2.5;
const WORST_SHOWN = 12;
const preview = usePreview();
const angles = computed(() => (preview.mesh ? smallestAngles(preview.mesh) : new Float32Array(0)));

const histogram = computed(() => {
  const bins = Math.ceil((rangeOf(angles.value)[1] + 0.01) / BIN_DEGREES);
  const counts = new Array<number>(bins).fill(0);
  for (const angle of angles.value) counts[Math.floor(angle / BIN_DEGREES)]++;
  const x = counts.flatMap((_, bin) => [0.08, 0.08, 0.92, 0.92].map((share) => (bin + share) * BIN_DEGREES));
  const y = counts.flatMap((count) => [0, count, count, 0]);
  return [{ name: 'Elements', x, y, lower: y.map(() => 0), opacity: 0.75 }];
});

function toggleWorst(): void {
  const limit = angles.value.slice().sort()[Math.min(WORST_SHOWN, angles.value.length) - 1];
  const worst = range(angles.value.length).filter((element) => angles.value[element] <= limit);
  preview.highlighted = preview.highlighted
    ? undefined
    : worst.sort((a, b) => angles.value[a] - angles.value[b]).slice(0, WORST_SHOWN);
}
onUnmounted(() => (preview.highlighted = undefined));
</script>

<template>
  <div v-if="preview.mesh" class="section">
    <dl class="facts">
      <dt>Nodes</dt>
      <dd>{{ formatCount(nodeCount(preview.mesh)) }}</dd>
      <template v-for="(count, shape) in countShapes(preview.mesh.elements)" :key="shape">
        <dt>Elements, {{ shape }}</dt>
        <dd>{{ formatCount(count) }}</dd>
      </template>
      <template v-if="preview.mesh.interfaces.shapes.length > 0">
        <dt>Interfaces</dt>
        <dd>{{ formatCount(preview.mesh.interfaces.shapes.length) }}</dd>
      </template>
      <dt>Sharpest corner</dt>
      <dd>{{ rangeOf(angles)[0].toFixed(1) }}°</dd>
    </dl>
    <LineChart
      class="small-chart"
      label="Quality of the mesh"
      :series="histogram"
      x-title="Smallest angle (°)"
      y-title="Elements"
    />
    <label class="row"
      ><input type="checkbox" :checked="preview.highlighted !== undefined" @change="toggleWorst" /> Show the worst
      elements</label
    >
  </div>
</template>
