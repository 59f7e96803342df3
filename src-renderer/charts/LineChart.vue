<script setup lang="ts">
/** Curves may turn back on themselves, as in a snap-back, which chart libraries made for time series cannot draw. */
import { computed, ref } from 'vue';
import { formatNumber } from '../shell/format';
import { useSize } from '../shell/use-size';
import { fitAxis, overhangOf, SERIES_COLOURS, type Series } from './chart';

const props = defineProps<{
  series: Series[];
  label: string;
  xTitle: string;
  yTitle: string;
  isLogX?: boolean;
  isLogY?: boolean;
  omitsZeroX?: boolean;
  /** A point of the first series to mark. */
  marked?: number;
}>();
const emit = defineEmits<{ pick: [index: number] }>();
const frame = ref<HTMLElement>();
const svg = ref<SVGSVGElement>();
const size = useSize(frame);
const hovered = ref<number>();
defineExpose({ svg });

const yAxis = computed(() =>
  fitAxis(
    props.series.flatMap(({ y, lower }) => (lower ? [y, lower] : [y])),
    Math.floor(size.value.height / 38),
    props.isLogY,
  ),
);
const xAxis = computed(() =>
  fitAxis(
    props.series.map(({ x }) => x),
    Math.floor(size.value.width / 70),
    props.isLogX,
    props.omitsZeroX,
  ),
);
const plot = computed(() => {
  const left = 28 + 6.5 * Math.max(...yAxis.value.ticks.map(({ text }) => text.length), 2);
  return {
    left,
    right: Math.max(left, size.value.width - overhangOf(xAxis.value)),
    top: 10,
    bottom: Math.max(10, size.value.height - 36),
  };
});
const toX = (value: number): number =>
  plot.value.left + xAxis.value.share(value) * (plot.value.right - plot.value.left);
const toY = (value: number): number =>
  plot.value.bottom + yAxis.value.share(value) * (plot.value.top - plot.value.bottom);

const drawn = computed(() =>
  props.series.map((series, index) => {
    const trace = (values: ArrayLike<number>): number[][] =>
      Array.from(series.x, (x, at) => [toX(x), toY(values[at])]).filter((point) => point.every(Number.isFinite));
    const points = [...trace(series.y), ...(series.lower ? trace(series.lower).reverse() : [])];
    // A curve has a gap where it has no value; a band is closed.
    const starts = Array.from(series.x, (_, at) => at)
      .filter((at) => Number.isFinite(toX(series.x[at]) + toY(series.y[at])))
      .map((at) => !series.lower && Number.isNaN(series.x[at - 1] + series.y[at - 1]));
    const path = points
      .map(([x, y], at) => `${at === 0 || starts[at] ? 'M' : 'L'}${x.toFixed(1)},${y.toFixed(1)}`)
      .join('');
    return { ...series, points, path, colour: series.colour ?? SERIES_COLOURS[index % SERIES_COLOURS.length] };
  }),
);
const named = computed(() => drawn.value.filter(({ name }) => name));
/** The key goes to whichever upper corner the curves leave emptier. */
const isKeyLeft = computed(() => {
  const { left, right, top } = plot.value;
  const high = drawn.value.flatMap(({ points }) => points.filter(([, y]) => y < top + 8 + 15 * named.value.length));
  return high.filter(([x]) => x < left + 90).length < high.filter(([x]) => x > right - 90).length;
});
const spotOf = (index?: number): { x: number; y: number; text: string } | undefined => {
  const [first] = props.series;
  if (index === undefined || !first || index >= first.x.length) return undefined;
  const spot = {
    x: toX(first.x[index]),
    y: toY(first.y[index]),
    text: `${formatNumber(first.x[index])}, ${formatNumber(first.y[index])}`,
  };
  return Number.isFinite(spot.x + spot.y) ? spot : undefined;
};
const mark = computed(() => spotOf(props.marked));
const hover = computed(() => spotOf(hovered.value));

function onMove(event: PointerEvent): void {
  const [first] = props.series;
  const { left, top } = (frame.value as HTMLElement).getBoundingClientRect();
  const gap = (index: number): number =>
    Math.hypot(toX(first.x[index]) - event.clientX + left, toY(first.y[index]) - event.clientY + top);
  hovered.value =
    first?.x.length && !first.lower
      ? Array.from(first.x, (_, index) => index).reduce((best, index) =>
          gap(index) < gap(best) || Number.isNaN(gap(best)) ? index : best,
        )
      : undefined;
  if (event.buttons === 1 && hovered.value !== undefined) emit('pick', hovered.value);
}
</script>

<template>
  <div ref="frame" class="chart" @pointermove="onMove" @pointerdown="onMove" @pointerleave="hovered = undefined">
    <svg
      ref="svg"
      :width="size.width"
      :height="size.height"
      role="img"
      :aria-label="label"
      font-size="11"
      font-family="Inter Variable, Inter, sans-serif"
      fill="var(--muted)"
    >
      <g v-for="{ value, text } in xAxis.ticks" :key="`x${value}`">
        <line :x1="toX(value)" :x2="toX(value)" :y1="plot.top" :y2="plot.bottom" stroke="var(--line)" />
        <text :x="toX(value)" :y="plot.bottom + 14" text-anchor="middle">{{ text }}</text>
      </g>
      <g v-for="{ value, text } in yAxis.ticks" :key="`y${value}`">
        <line :x1="plot.left" :x2="plot.right" :y1="toY(value)" :y2="toY(value)" stroke="var(--line)" />
        <text :x="plot.left - 6" :y="toY(value) + 4" text-anchor="end">{{ text }}</text>
      </g>
      <text :x="(plot.left + plot.right) / 2" :y="plot.bottom + 30" text-anchor="middle" fill="var(--text)">
        {{ xTitle }}
      </text>
      <text
        :transform="`translate(13 ${(plot.top + plot.bottom) / 2}) rotate(-90)`"
        text-anchor="middle"
        fill="var(--text)"
      >
        {{ yTitle }}
      </text>
      <g
        v-for="({ name, path, points, colour, lower, opacity, isDashed, hasDots, hidesLine }, index) in drawn"
        :key="index"
        :data-series="name"
      >
        <path v-if="lower" :d="path" :fill="colour" :fill-opacity="opacity ?? 0.25" />
        <path
          v-else-if="!hidesLine"
          :d="path"
          fill="none"
          :stroke="colour"
          :stroke-opacity="opacity"
          stroke-width="1.8"
          stroke-linejoin="round"
          :stroke-dasharray="isDashed ? '5 3' : undefined"
        />
        <circle v-for="([x, y], at) in hasDots ? points : []" :key="at" :cx="x" :cy="y" r="2.8" :fill="colour" />
      </g>
      <g
        v-for="({ name, colour }, index) in named.length > 1 ? named : []"
        :key="`key${index}`"
        :transform="`translate(${isKeyLeft ? plot.left + 8 : plot.right - 20} ${plot.top + 14 + 15 * index})`"
      >
        <rect y="-6" width="12" height="4" rx="2" :fill="colour" />
        <text :x="isKeyLeft ? 17 : -5" :text-anchor="isKeyLeft ? 'start' : 'end'" fill="var(--text)">{{ name }}</text>
      </g>
      <circle
        v-if="mark"
        :cx="mark.x"
        :cy="mark.y"
        r="4.5"
        :fill="drawn[0].colour"
        stroke="var(--panel)"
        stroke-width="2"
      />
      <g v-if="hover">
        <circle :cx="hover.x" :cy="hover.y" r="4" fill="none" stroke="var(--text)" />
        <text
          :x="hover.x + (hover.x > plot.right - 110 ? -9 : 9)"
          :y="Math.max(12, hover.y - 7)"
          :text-anchor="hover.x > plot.right - 110 ? 'end' : 'start'"
          fill="var(--text)"
          stroke="var(--panel)"
          stroke-width="4"
          paint-order="stroke"
        >
          {{ hover.text }}
        </text>
      </g>
    </svg>
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  user-select: none;
}
svg {
  position: absolute;
}
</style>
