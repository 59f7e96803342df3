<script setup lang="ts">
/** The axes' directions, and a bar for scale. */
import { computed } from 'vue';
import type { UnitSystem } from '../../src-solver/facade';
import { formatQuantity } from '../shell/format';
import type { View } from './camera';

const { view, dimension, units } = defineProps<{ view: View; dimension: number; units: UnitSystem }>();
const axes = computed(() =>
  [...'xyz'.slice(0, dimension)].map((name, axis) => ({ name, x: view.camera.right[axis], y: -view.camera.up[axis] })),
);
const bar = computed(() => {
  const decade = 10 ** Math.floor(Math.log10(100 * view.camera.scale));
  const length = decade * ([5, 2, 1].find((digit) => digit * decade <= 100 * view.camera.scale) ?? 1);
  return { pixels: length / view.camera.scale, text: formatQuantity(length, 'length', units) };
});
</script>

<template>
  <g
    :transform="`translate(${dimension === 3 ? 40 : 18} ${view.height - (dimension === 3 ? 34 : 18)})`"
    font-size="11"
    fill="var(--muted)"
    aria-hidden="true"
  >
    <g v-for="{ name, x, y } in axes" :key="name">
      <path :d="`M0,0L${22 * x},${22 * y}`" stroke="var(--muted)" />
      <text :x="30 * x" :y="30 * y + 3" text-anchor="middle">{{ name }}</text>
    </g>
    <path :d="`M56,-4V0h${bar.pixels}v-4`" fill="none" stroke="var(--muted)" />
    <text :x="56 + bar.pixels / 2" y="-5" text-anchor="middle">{{ bar.text }}</text>
  </g>
</template>
