<script setup lang="ts">
import { download } from '../shell/dialogs';
import { toCsv, toSvg, type Chart } from './chart';

const { name, chart, svg } = defineProps<{ name: string; chart: Chart; svg?: SVGSVGElement }>();
const FORMATS = { SVG: 'image/svg+xml', CSV: 'text/csv' };

function save(format: keyof typeof FORMATS): void {
  const text = format === 'CSV' ? toCsv(chart) : svg && toSvg(svg);
  if (text) download(`${name}.${format.toLowerCase()}`, new Blob([text], { type: FORMATS[format] }));
}
</script>

<template>
  <button
    v-for="(_, format) in FORMATS"
    :key="format"
    class="quiet muted"
    :title="`Save ${name} as ${format}`"
    @click="save(format)"
  >
    {{ format }}
  </button>
</template>

<style scoped>
button {
  padding: 0 5px;
}
</style>
