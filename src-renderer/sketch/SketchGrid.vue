<script setup lang="ts">
import { computed } from 'vue';
import type { View } from '../viewport/camera';
import { pixelOf, pointOf } from './on-screen';
import { gridStep } from './snapping';

const { view } = defineProps<{ view: View }>();

function linesAt(step: number): string {
  const [[left, bottom], [right, top]] = [pointOf(view, [0, view.height]), pointOf(view, [view.width, 0])];
  const levels = (low: number, high: number): number[] =>
    Array.from({ length: Math.ceil((high - low) / step) }, (_, index) => (Math.ceil(low / step) + index) * step);
  return [
    ...levels(left, right).map((x) => `M${pixelOf(view, [x, 0])[0]},0V${view.height}`),
    ...levels(bottom, top).map((y) => `M0,${pixelOf(view, [0, y])[1]}H${view.width}`),
  ].join('');
}

const step = computed(() => gridStep(view.camera.scale));
const origin = computed(() => pixelOf(view, [0, 0]));
</script>

<template>
  <g class="grid" stroke="var(--line)" shape-rendering="crispEdges" pointer-events="none">
    <path :d="linesAt(step.minor)" opacity="0.32" />
    <path :d="linesAt(step.major)" />
    <path :d="`M${origin[0]},0V${view.height}M0,${origin[1]}H${view.width}`" stroke="var(--line-strong)" />
  </g>
</template>
