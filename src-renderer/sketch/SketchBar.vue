<script setup lang="ts">
/** Under the sheet: the entry for typed points while drawing, and else the measures of what is selected. */
import { computed, nextTick, ref, watch } from 'vue';
import { unitLabel } from '../../src-solver/facade';
import { useProject } from '../model/project-store';
import FeatureFields from './FeatureFields.vue';
import { brief } from './on-screen';
import { useSketch } from './sketch-store';

defineProps<{ gridStep?: number }>();
const emit = defineEmits<{ typed: [] }>();
const store = useProject();
const sketch = useSketch();
const entry = ref<HTMLInputElement>();
const text = ref('');

const prompt = computed((): [asked: string, example: string] => {
  const { tool, drawing } = sketch;
  if (drawing.vertices.length === 0)
    return [{ circle: 'Centre', rectangle: 'First corner' }[tool as string] ?? 'First point', 'x, y'];
  if (drawing.arcEnd) return ['Bend', 'radius, negative for clockwise'];
  if (tool === 'circle') return ['Radius', 'radius'];
  if (tool === 'rectangle') return ['Other corner', 'x, y   or   width x height'];
  return [tool === 'arc' ? 'End of the arc' : 'Next point', 'x, y   or   @dx, dy   or   length < angle'];
});
const hint = computed(() => {
  if (sketch.tool === 'select')
    return 'Select a vertex or an edge to type its measures. Drag the middle of an edge to add a vertex.';
  const isChain = sketch.tool === 'line' || sketch.tool === 'arc';
  if (isChain && sketch.drawing.vertices.length > 0)
    return 'Enter closes the outline, and Backspace takes back a point.';
  return `Click or type to draw ${sketch.isBlank ? 'the outline' : `a ${sketch.kind}`}.`;
});

watch(
  () => [sketch.tool, sketch.drawing],
  async () => {
    text.value = '';
    await nextTick();
    entry.value?.focus();
  },
  { immediate: true },
);

function enter(): void {
  if (sketch.enter(text.value)) emit('typed');
}
</script>

<template>
  <div class="sketch-bar" role="group" aria-label="Sketch measures">
    <label v-if="sketch.tool !== 'select'" class="row">
      <strong>{{ prompt[0] }}</strong>
      <input
        ref="entry"
        v-model="text"
        class="sketch-entry grow"
        type="text"
        spellcheck="false"
        :placeholder="prompt[1]"
        :aria-invalid="sketch.problem !== ''"
        @keydown.enter.exact="enter"
        @keydown.esc="text = ''"
      />
    </label>
    <FeatureFields v-else-if="sketch.chosen" :feature="sketch.chosen" />
    <p v-if="sketch.problem" class="note error" role="alert">{{ sketch.problem }}</p>
    <p v-else-if="!sketch.chosen" class="row note">
      <span class="grow">{{ hint }}</span>
      <span v-if="sketch.pointer && sketch.tool !== 'select'">{{ sketch.pointer.at.map(brief).join(', ') }} ·</span>
      <span v-if="gridStep">grid {{ gridStep }} {{ unitLabel('length', store.units) }}</span>
    </p>
  </div>
</template>

<style scoped>
.sketch-bar {
  display: grid;
  gap: 4px;
  padding: 6px 8px;
}
strong {
  font-weight: 600;
}
</style>
