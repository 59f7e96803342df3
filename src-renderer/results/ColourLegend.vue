<script setup lang="ts">
/** An arrowhead at an end of the bar says that values lie beyond it. */
import { computed } from 'vue';
import { colourAt, type ColourMap } from '../viewport/scene';
import type { Range } from './display';
import { legendTicks } from './legend';

const props = defineProps<{
  title: string;
  caption: string;
  map: ColourMap;
  bands: number;
  range: Range;
  extent: Range;
  /** The width of the view. */
  room: number;
}>();

/** In pixels; the view's buttons take `TOOLS` of its width. */
const [LEFT, TOOLS, TOP, HEIGHT] = [16, 196, 26, 10];
const width = computed(() => Math.max(130, Math.min(400, props.room - TOOLS)));
const stripes = computed(() => {
  const count = props.bands || 128;
  return Array.from({ length: count }, (_, index) => {
    const x = (width.value * index) / count;
    return { path: `M${x},0H${width.value}v${HEIGHT}H${x}Z`, colour: colourAt(props, (index + 0.5) / count) };
  });
});
const ticks = computed(() => legendTicks(props.range, props.bands, width.value));
const slack = computed(() => 1e-6 * (props.range[1] - props.range[0]));
</script>

<template>
  <g
    role="img"
    :aria-label="`${title} from ${range.join(' to ')}. ${caption}`"
    :transform="`translate(${LEFT} ${TOP})`"
    font-size="11.5"
    pointer-events="none"
  >
    <path v-for="({ path, colour }, index) in stripes" :key="index" :d="path" :fill="colour" />
    <path v-if="extent[0] < range[0] - slack" :d="`M-1,0v${HEIGHT}l-7,-5Z`" :fill="colourAt(props, 0)" />
    <path v-if="extent[1] > range[1] + slack" :d="`M${width + 1},0v${HEIGHT}l7,-5Z`" :fill="colourAt(props, 1)" />
    <path
      :d="`M0,0H${width}v${HEIGHT}H0Z${ticks.map(({ fraction }) => `M${fraction * width},${HEIGHT}v3`).join('')}`"
      fill="none"
      stroke="var(--muted)"
      stroke-width="0.75"
    />
    <g fill="var(--text)" stroke="var(--canvas)" stroke-width="3" stroke-linejoin="round" paint-order="stroke">
      <text y="-7" font-weight="600">{{ title }}</text>
      <text
        v-for="{ fraction, text } in ticks"
        :key="fraction"
        :x="fraction * width"
        y="25"
        :text-anchor="fraction === 0 ? 'start' : fraction === 1 ? 'end' : 'middle'"
        >{{ text }}</text
      >
      <text y="40" fill="var(--muted)">{{ caption }}</text>
    </g>
  </g>
</template>
