<script setup lang="ts">
/** The outlines with their names and dimensions, and what is being drawn. The slot lies between the body and its handles. */
import { computed } from 'vue';
import type { Outline } from '../../src-solver/facade';
import { useProject } from '../model/project-store';
import type { View } from '../viewport/camera';
import { centreOf, isCircle, radiusOf } from './dimensions';
import { previewOf } from './drawing';
import { besideVertex, brief, insideOf, labelAlong, measureOf, pathOf, pixelOf, type Label } from './on-screen';
import { useSketch } from './sketch-store';
import SketchGrid from './SketchGrid.vue';
import SketchHandles from './SketchHandles.vue';
import { gridStep } from './snapping';
import { useSketchKeys } from './use-sketch-keys';

const { view, colourOf } = defineProps<{ view: View; colourOf: (outline: Outline) => string | undefined }>();
const emit = defineEmits<{ grab: [] }>();
const store = useProject();
const sketch = useSketch();
useSketchKeys(() => gridStep(view.camera.scale).minor);

const closedPath = ({ edges }: Outline): string => `${pathOf(view, edges)}Z`;
const body = computed(() =>
  sketch.outlines
    .filter(({ kind }) => kind !== 'region')
    .map(closedPath)
    .join(''),
);
const regions = computed(() => sketch.outlines.filter(({ kind }) => kind === 'region'));
const isFaulty = ({ path, kind }: Outline): boolean =>
  store.errors.some(({ path: at = [] }) =>
    (kind === 'outline' ? [...path, 'vertices'] : path).every((key, index) => at[index] === key),
  );

function labelsOf(outline: Outline): (Label | undefined)[] {
  const { edges, kind, names, vertexNames } = outline;
  const inside = insideOf(edges);
  const isRound = isCircle(store.document, outline);
  const [x, y] = pixelOf(view, centreOf(store.document, outline));
  const top = Math.min(...edges.map(({ from }) => pixelOf(view, from)[1]));
  const title = [names.at(-1), isRound && `⌀${brief(2 * radiusOf(outline))}`].filter(Boolean).join('  ');
  const own =
    kind === 'outline' ? [] : [{ text: title, transform: `translate(${x},${y - top < 36 ? top - 12 : y + 17})` }];
  // The measures of an inner outline would crowd it, so they wait until it is selected.
  if (isRound || (kind !== 'outline' && sketch.chosen?.outline !== outline)) return own;
  return [
    ...own,
    ...edges.flatMap((edge, index) => {
      const name = edge.groups.filter((group) => !names.includes(group)).at(-1);
      const texts = name ? [`${name} · ${measureOf(edge)}`, name] : [measureOf(edge)];
      const at = besideVertex(view, edges[(index + edges.length - 1) % edges.length], edge, inside);
      const vertex = { text: vertexNames[index] ?? String(index + 1), transform: `translate(${at})` };
      return [labelAlong(view, edge, inside, texts), vertex];
    }),
  ];
}

const labels = computed(() =>
  sketch.showsNames ? sketch.outlines.flatMap(labelsOf).filter((label) => label !== undefined) : [],
);
const preview = computed(() =>
  sketch.tool === 'select' ? [] : previewOf(sketch.tool, sketch.drawing, sketch.pointer?.at),
);
const measures = computed(() =>
  (sketch.tool === 'circle' ? preview.value.slice(0, 1) : preview.value).flatMap(
    (edge) => labelAlong(view, edge, -1, [measureOf(edge)]) ?? [],
  ),
);
const pointer = computed(() => (sketch.tool !== 'select' || sketch.dragged ? sketch.pointer : undefined));
</script>

<template>
  <g class="sketch">
    <SketchGrid :view="view" />
    <g pointer-events="none" fill-rule="evenodd">
      <clipPath id="sketch-body"><path :d="body" clip-rule="evenodd" /></clipPath>
      <path v-if="sketch.outlines.length > 0" :d="body" :fill="colourOf(sketch.outlines[0])" fill-opacity="0.8" />
      <path
        v-for="(region, index) in regions"
        :key="index"
        :d="closedPath(region)"
        :fill="colourOf(region) ?? 'none'"
        clip-path="url(#sketch-body)"
      />
      <path
        v-for="(outline, index) in sketch.outlines"
        :key="`line${index}`"
        :d="closedPath(outline)"
        fill="none"
        :stroke="isFaulty(outline) ? 'var(--error)' : 'var(--text)'"
        stroke-width="1.4"
        stroke-linejoin="round"
        :stroke-dasharray="outline.kind === 'region' ? '6 3' : undefined"
      />
    </g>
    <slot />
    <g class="labels" pointer-events="none">
      <text v-for="({ text, transform }, index) in labels" :key="index" :transform="transform">{{ text }}</text>
    </g>
    <SketchHandles v-if="sketch.tool === 'select'" :view="view" @grab="emit('grab')" />
    <g class="labels drawn" pointer-events="none" stroke="var(--accent)" fill="none">
      <path :d="pathOf(view, preview)" stroke-width="1.8" stroke-linejoin="round" />
      <circle
        v-for="({ at }, index) in sketch.drawing.vertices"
        :key="index"
        :transform="`translate(${pixelOf(view, at)})`"
        :r="index === 0 ? 5 : 2.5"
        :fill="index === 0 ? 'var(--canvas)' : 'var(--accent)'"
        stroke-width="1.5"
      />
      <text v-for="({ text, transform }, index) in measures" :key="`measure${index}`" :transform="transform">{{
        text
      }}</text>
      <template v-if="pointer">
        <path
          :d="
            pointer.guides.map((guide) => `M${pixelOf(view, guide)}L${pointer && pixelOf(view, pointer.at)}`).join('')
          "
          stroke-dasharray="2 4"
        />
        <circle :transform="`translate(${pixelOf(view, pointer.at)})`" r="3" fill="var(--accent)" />
      </template>
    </g>
  </g>
</template>

<style scoped>
.labels text {
  font-size: 10.5px;
  text-anchor: middle;
  dominant-baseline: central;
  white-space: pre;
  fill: var(--text);
  stroke: none;
}
.drawn text {
  fill: var(--accent);
}
</style>
