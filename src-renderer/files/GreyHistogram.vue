<script setup lang="ts">
/** The grey levels of a picture. A click sets the level that parts dark from light. */
import { computed } from 'vue';
import type { PictureInfo } from '../../src-solver/facade';
import { formatNumber } from '../shell/format';

const { histogram, threshold } = defineProps<{ histogram: NonNullable<PictureInfo['histogram']>; threshold: number }>();
const emit = defineEmits<{ pick: [level: number] }>();
const levelAt = (bin: number): number => histogram.from + bin * histogram.width;
const isLight = (bin: number): boolean => levelAt(bin + 0.5) >= threshold;
const tallest = computed(() => Math.max(...histogram.counts));
const lightFraction = computed(() => {
  const { counts } = histogram;
  return (
    counts.reduce((sum, count, bin) => sum + (isLight(bin) ? count : 0), 0) / counts.reduce((sum, count) => sum + count)
  );
});

function pick({ currentTarget, clientX }: MouseEvent): void {
  const { left, width } = (currentTarget as Element).getBoundingClientRect();
  emit('pick', Number(levelAt(Math.round(((clientX - left) / width) * histogram.counts.length)).toPrecision(6)));
}
</script>

<template>
  <figure>
    <svg
      :viewBox="`0 0 ${histogram.counts.length} 1`"
      preserveAspectRatio="none"
      role="img"
      aria-label="Histogram of grey levels"
      @click="pick"
    >
      <!-- The root keeps a small phase visible beside a large one. -->
      <rect
        v-for="(count, bin) in histogram.counts"
        :key="bin"
        :x="bin"
        :y="1 - Math.sqrt(count / tallest)"
        width="1"
        height="1"
        :class="{ light: isLight(bin) }"
      />
    </svg>
    <figcaption class="muted">
      <span>{{ formatNumber(histogram.from) }}</span>
      <span>{{ (100 * lightFraction).toFixed(0) }}% is light</span>
      <span>{{ formatNumber(levelAt(histogram.counts.length)) }}</span>
    </figcaption>
  </figure>
</template>

<style scoped>
figure {
  margin: 0;
}
svg {
  display: block;
  width: 100%;
  height: 90px;
  border: 1px solid var(--line);
  cursor: col-resize;
  fill: var(--muted);
  shape-rendering: crispEdges;
}
.light {
  fill: var(--accent);
}
figcaption {
  display: flex;
  justify-content: space-between;
}
</style>
