<script setup lang="ts">
import { Camera as CameraIcon, Film } from 'lucide-vue-next';
import { computed, nextTick, onUnmounted, ref, watch, watchEffect } from 'vue';
import { download } from '../shell/dialogs';
import { lastPart, withUnit } from '../shell/format';
import IconButton from '../shell/IconButton.vue';
import { useUi } from '../shell/ui-store';
import type { Pixel, View } from '../viewport/camera';
import type { Glyph } from '../viewport/glyph';
import GlyphLayer from '../viewport/GlyphLayer.vue';
import { PALETTES } from '../viewport/scene';
import SceneView from '../viewport/SceneView.vue';
import { pointsOf } from './cell-scene';
import CellView from './CellView.vue';
import { tipLabels } from './crack-profiles';
import { useDisplay } from './display-store';
import { LEGEND_SIZE, paintLegend, VIEW_MARGINS, type Legend } from './legend';
import { toPng, toWebm } from './recording';
import { useRuns } from './run-store';
import { useFrame } from './use-frame';
import { useProbes } from './use-probes';
import { fieldsNeeded, useResultScene } from './use-result-scene';
import { useShownCheck } from './verdict-store';

const { index } = defineProps<{ index: number }>();
const [ui, runs, displays] = [useUi(), useRuns(), useDisplay()];
const shownCheck = useShownCheck();
const display = computed(() => displays.views[index] ?? displays.active);
const run = computed(() => runs.loaded.get(display.value.folder) ?? runs.run);
const units = computed(() => run.value?.manifest.units ?? 'N-mm');
const sceneView = ref<InstanceType<typeof SceneView>>();
const legendCanvas = ref<HTMLCanvasElement>();
const isRecording = ref(false);

const { loaded, settled } = useFrame(() => {
  const step = run.value && runs.frameOf(run.value);
  return run.value && step !== undefined
    ? { folder: run.value.folder, step, fields: fieldsNeeded(display.value) }
    : undefined;
});

const { loaded: ending } = useFrame(() => {
  const step = run.value?.frames.at(-1);
  return run.value && !run.value.isRunning && step !== undefined
    ? { folder: run.value.folder, step, fields: ['displacement'] }
    : undefined;
});

const result = useResultScene(
  loaded,
  () => display.value,
  () => PALETTES[ui.theme],
  () => (!run.value?.isRunning && ending.value?.folder === loaded.value?.folder ? ending.value : undefined),
);
const title = computed(() => {
  const { field, component } = result.value?.showing ?? {};
  return field ? withUnit([field.title, component].filter(Boolean).join(', '), field.quantity, units.value) : '';
});
const legend = computed<Legend | undefined>(() => {
  if (!result.value || !loaded.value) return undefined;
  const { range, deformationScale } = result.value.showing;
  const caption = `Run ${lastPart(loaded.value.folder)}, step ${loaded.value.frame.step}${display.value.isDeformed ? `, deformed ×${deformationScale}` : ''}`;
  return { title: title.value, caption, map: display.value.map, range };
});
const probes = useProbes(
  result,
  loaded,
  title,
  () => units.value,
  () => displays.activeIndex === index,
);
const { tip } = probes;

const cell = computed(() => (loaded.value?.mesh.periodicCell?.placements ? loaded.value.mesh.periodicCell : undefined));
const cellPoints = computed(() => (cell.value ? pointsOf(cell.value) : []));
/** The integration point whose cell is open. */
const openPoint = ref<number>();
watch(cell, () => (openPoint.value = undefined), { flush: 'sync' });

function pick(at: Pixel, view: View): void {
  if (displays.tab === 'point') return probes.pickPoint(at, view);
  const place = cell.value && probes.placeAt(at, view);
  if (!place) return;
  tip.value = undefined;
  const gaps = cellPoints.value.map((point) => Math.hypot(...point.map((value, axis) => value - place[axis])));
  openPoint.value = gaps.reduce((nearest, gap, point) => (gap < gaps[nearest] ? point : nearest), 0);
}

const marks = computed<Glyph[]>(() => {
  const points =
    displays.tab === 'line'
      ? displays.line
      : displays.tab === 'point' && displays.point
        ? [displays.point.at]
        : openPoint.value === undefined
          ? undefined
          : [cellPoints.value[openPoint.value]];
  const scale = display.value.isDeformed ? (result.value?.showing.deformationScale ?? 0) : 0;
  const tips = loaded.value ? tipLabels(loaded.value, scale, units.value) : [];
  return points ? [...tips, { kind: 'mark', points, isSelected: true }] : tips;
});

watchEffect(() => (displays.showing[index] = result.value?.showing));
watchEffect(() => {
  const context =
    legendCanvas.value &&
    Object.assign(legendCanvas.value, {
      width: LEGEND_SIZE.width * devicePixelRatio,
      height: LEGEND_SIZE.height * devicePixelRatio,
    }).getContext('2d');
  context?.scale(devicePixelRatio, devicePixelRatio);
  if (context && legend.value) paintLegend(context, legend.value, PALETTES[ui.theme]);
});
onUnmounted(() => (isRecording.value = false));

function compose(picture = document.createElement('canvas')): HTMLCanvasElement {
  const drawn = sceneView.value?.draw();
  if (!drawn) throw new Error('There is no picture to save.');
  if (picture.width !== drawn.width || picture.height !== drawn.height)
    Object.assign(picture, { width: drawn.width, height: drawn.height });
  for (const part of [drawn, legendCanvas.value as HTMLCanvasElement]) picture.getContext('2d')?.drawImage(part, 0, 0);
  return picture;
}

const fileName = (): string => `${run.value?.manifest.title || 'result'} ${result.value?.showing.field?.name}`;

async function saveAnimation(): Promise<void> {
  if (!(isRecording.value = !isRecording.value)) return;
  const [frames, picture, before] = [run.value?.frames ?? [], compose(), runs.chosenStep];
  const paint = async (frame: number): Promise<boolean> => {
    runs.chosenStep = frames[frame];
    await nextTick()
      .then(settled)
      .then(() => nextTick());
    return isRecording.value && Boolean(compose(picture));
  };
  const film = await toWebm(picture, frames.length, paint).finally(
    () => ([isRecording.value, runs.chosenStep] = [false, before]),
  );
  if (film) download(`${fileName()}.webm`, film);
}
</script>

<template>
  <div v-if="result" class="pair">
    <SceneView
      class="grow"
      ref="sceneView"
      v-model:camera="displays.camera"
      :class="{ active: displays.views.length > 1 && displays.activeIndex === index }"
      :scene="result.scene"
      :units="units"
      :margins="VIEW_MARGINS"
      :label="index === 0 ? 'Result view' : 'Second result view'"
      :tool="displays.tab === 'line' ? 'line' : displays.tab === 'point' ? 'click' : undefined"
      @pointerdown.capture="displays.activeIndex = index"
      @hover="probes.hover"
      @pick="pick"
      @span="probes.pickLine"
    >
      <template #default="{ view }"><GlyphLayer :glyphs="[...marks, ...shownCheck.marks]" :view="view" /></template>
      <template #tools>
        <IconButton
          :icon="CameraIcon"
          label="Save picture"
          hint="Save picture (PNG)"
          @click="ui.attempt(async () => download(`${fileName()}.png`, await toPng(compose())))"
        />
        <IconButton
          :icon="Film"
          label="Save animation"
          hint="Save animation (WebM); press again to cancel"
          :aria-pressed="isRecording"
          @click="ui.attempt(saveAnimation)"
        />
      </template>
      <template #over>
        <canvas
          ref="legendCanvas"
          class="legend"
          role="img"
          :aria-label="`${legend?.title} from ${legend?.range.join(' to ')}. ${legend?.caption}`"
          :style="{ width: `${LEGEND_SIZE.width}px` }"
        />
        <p v-if="cell && openPoint === undefined" class="note hint">
          Click the body to open the cell at the nearest integration point.
        </p>
        <div v-if="tip" class="tip" :style="{ left: `${tip.at[0] + 14}px`, top: `${tip.at[1] + 14}px` }">
          <p v-for="line in tip.lines" :key="line">{{ line }}</p>
        </div>
      </template>
    </SceneView>
    <CellView
      v-if="cell && loaded && openPoint !== undefined"
      v-model:point="openPoint"
      :cell="cell"
      :folder="loaded.folder"
      :step="loaded.frame.step"
      :display="display"
      :units="units"
    />
  </div>
  <div v-else class="empty">Waiting for the first step…</div>
</template>

<style scoped>
.pair {
  display: flex;
}
.legend,
.hint,
.tip {
  position: absolute;
  pointer-events: none;
}
.hint {
  right: 10px;
  bottom: 6px;
}
.tip {
  padding: 3px 7px;
  border: 1px solid var(--line);
  border-radius: 5px;
  background: var(--panel);
  white-space: nowrap;
}
.active::after {
  position: absolute;
  inset: 0;
  border: 1px solid var(--accent);
  content: '';
  pointer-events: none;
}
</style>
