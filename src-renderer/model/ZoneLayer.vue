<script setup lang="ts">
import { project, type View } from '../viewport/camera';
import { ZONE_STYLES, type Zone } from './zones';

const { view } = defineProps<{ zones: Zone[]; view: View }>();

/** Each side once and in one direction, or the dashes of two faces would fill each other's gaps. */
function pathOf({ lines }: Zone): string {
  const steps = lines.flatMap((points) => {
    const pixels = points.map((point) =>
      project(view, point)
        .slice(0, 2)
        .map((value) => value.toFixed(1))
        .join(),
    );
    if (pixels.length === 1) return `M${pixels[0]}m-7,0a7,7 0 1 0 14,0a7,7 0 1 0 -14,0`;
    if (pixels.length > 5) return `M${pixels.join('L')}`;
    return pixels.slice(1).map((to, index) => `M${[pixels[index], to].sort().join('L')}`);
  });
  return [...new Set(steps)].join('');
}
</script>

<template>
  <path
    v-for="zone in zones"
    :key="zone.kind"
    :class="`zone ${zone.kind}`"
    :d="pathOf(zone)"
    fill="none"
    :stroke="ZONE_STYLES[zone.kind].colour"
    :stroke-dasharray="ZONE_STYLES[zone.kind].dashes"
    :stroke-width="zone.kind === 'grains' ? 2 : 1.2"
    pointer-events="none"
  />
</template>
