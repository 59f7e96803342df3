<script setup lang="ts">
/** The wheel zooms, and a drag then pans. Curves may turn back on themselves, as in a snap-back. */
import { computed, h, ref, shallowRef, watch, type VNode } from 'vue';
import { drawChart, type ChartRange, type SvgElement } from '../../src-solver/facade';
import { formatNumber } from '../shell/format';
import { useSize } from '../shell/use-size';
import type { Series } from './chart';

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
const range = shallowRef<ChartRange>();
const cursor = shallowRef<number[]>();
defineExpose({ svg });
watch([() => props.xTitle, () => props.yTitle], () => (range.value = undefined));

const drawing = computed(() => drawChart(props, size.value.width, size.value.height, range.value));
const toNode = (node: SvgElement | string): VNode | string =>
  typeof node === 'string' ? node : h(node.tag, node.attributes, node.children.map(toNode));
const Drawn = (): (VNode | string)[] => drawing.value.elements.map(toNode);

interface Spot {
  index: number;
  x: number;
  y: number;
  text: string;
}

function spotOf({ name, x, y }: Series, index: number): Spot | undefined {
  // A run that has just started has no point yet for the step on show.
  if (x[index] === undefined || y[index] === undefined) return undefined;
  const { left, right, top, bottom } = drawing.value.plot;
  const [across, down] = drawing.value.toPixels(x[index], y[index]);
  const text = `${props.series.length > 1 && name ? `${name}: ` : ''}${formatNumber(x[index])}, ${formatNumber(y[index])}`;
  const isInside = across >= left - 4 && across <= right + 4 && down >= top - 4 && down <= bottom + 4;
  return isInside ? { index, x: across, y: down, text } : undefined;
}

function nearestOf(candidates: Series[], [x, y]: number[]): Spot | undefined {
  let best: { gap: number; series?: Series; index: number } = { gap: Infinity, index: 0 };
  for (const series of candidates.filter(({ lower }) => !lower)) {
    for (let index = 0; index < series.x.length; index++) {
      const [across, down] = drawing.value.toPixels(series.x[index], series.y[index]);
      const gap = Math.hypot(across - x, down - y);
      if (gap < best.gap) best = { gap, series, index };
    }
  }
  return best.series && spotOf(best.series, best.index);
}

const mark = computed(() =>
  props.marked === undefined || !props.series[0] ? undefined : spotOf(props.series[0], props.marked),
);
const hover = computed(() => cursor.value && nearestOf(props.series, cursor.value));

/** Shows what `source` says lies, at present, where each end of the plot is to be. */
function moveEnds(source: (pixel: number, axis: 0 | 1) => number): void {
  const { plot, axes } = drawing.value;
  const ends = (axis: 0 | 1, from: number, to: number): [number, number] => {
    const valueAt = (pixel: number): number =>
      axes[axis ? 'y' : 'x'].valueAt((source(pixel, axis) - from) / (to - from));
    return [valueAt(from), valueAt(to)];
  };
  const next = { x: ends(0, plot.left, plot.right), y: ends(1, plot.bottom, plot.top) };
  const isLegible = ([low, high]: number[]): boolean =>
    Number.isFinite(high - low) && high - low > 1e-6 * Math.abs(high);
  if (isLegible(next.x) && isLegible(next.y)) range.value = next;
}

function placeOf({ clientX, clientY }: MouseEvent): number[] {
  const { left, top } = (frame.value as HTMLElement).getBoundingClientRect();
  return [clientX - left, clientY - top];
}

function onWheel(event: WheelEvent): void {
  const centre = placeOf(event);
  moveEnds((pixel, axis) => centre[axis] + (pixel - centre[axis]) * (event.deltaY < 0 ? 0.8 : 1.25));
}

function onMove(event: PointerEvent): void {
  const [before, now] = [cursor.value, placeOf(event)];
  cursor.value = now;
  if (event.buttons !== 1) return;
  if (range.value && before && event.type === 'pointermove')
    return moveEnds((pixel, axis) => pixel + before[axis] - now[axis]);
  const picked = nearestOf(props.series.slice(0, 1), now);
  if (picked) emit('pick', picked.index);
}
</script>

<template>
  <div ref="frame" class="chart">
    <svg
      ref="svg"
      :width="size.width"
      :height="size.height"
      role="img"
      :aria-label="label"
      font-size="11"
      font-family="Inter Variable, Inter, sans-serif"
      fill="var(--muted, #444c56)"
      @pointermove="onMove"
      @pointerdown="onMove"
      @pointerleave="cursor = undefined"
      @wheel.prevent="onWheel"
      @dblclick="range = undefined"
    >
      <Drawn />
      <circle
        v-if="mark"
        :cx="mark.x"
        :cy="mark.y"
        r="4.5"
        :fill="drawing.colours[0]"
        stroke="var(--panel, #ffffff)"
        stroke-width="2"
      />
      <g v-if="hover">
        <circle :cx="hover.x" :cy="hover.y" r="4" fill="none" stroke="var(--text)" />
        <text
          :x="hover.x + (hover.x > size.width / 2 ? -9 : 9)"
          :y="Math.max(12, hover.y - 7)"
          :text-anchor="hover.x > size.width / 2 ? 'end' : 'start'"
          fill="var(--text)"
          stroke="var(--panel)"
          stroke-width="4"
          paint-order="stroke"
        >
          {{ hover.text }}
        </text>
      </g>
    </svg>
    <button v-if="range" class="whole" @click="range = undefined">Show all</button>
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  user-select: none;
}
.chart > svg {
  position: absolute;
}
.whole {
  position: absolute;
  top: 4px;
  right: 8px;
}
</style>
