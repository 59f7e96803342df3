<script setup lang="ts">
import { computed, reactive } from 'vue';
import ModalDialog from '../shell/ModalDialog.vue';
import type { Size } from '../shell/use-size';

const { isFilm, screen, last } = defineProps<{
  isFilm: boolean;
  screen: Size;
  last: Partial<Size> & { framerate?: number };
}>();
const emit = defineEmits<{ close: [format?: Size & { framerate: number }] }>();

const MOST_PIXELS = isFilm ? 4096 : 8192;
const FIELDS = [
  { key: 'width', label: 'Width', unit: 'pixels', least: 100, most: MOST_PIXELS },
  { key: 'height', label: 'Height', unit: 'pixels', least: 100, most: MOST_PIXELS },
  { key: 'framerate', label: 'Speed', unit: 'steps per second', least: 1, most: 60 },
] as const;
const fields = FIELDS.slice(0, isFilm ? 3 : 2);
const PRESETS: Record<string, Size> = {
  Screen: screen,
  '2 ×': { width: 2 * screen.width, height: 2 * screen.height },
  '4 ×': { width: 4 * screen.width, height: 4 * screen.height },
  '1920 × 1080': { width: 1920, height: 1080 },
};
const format = reactive({ ...screen, framerate: 15, ...last });
const wrong = computed(() =>
  fields.find(
    ({ key, least, most }) => !(Number.isInteger(format[key]) && format[key] >= least && format[key] <= most),
  ),
);
const save = (): void => void (wrong.value || emit('close', { ...format }));
</script>

<template>
  <ModalDialog :title="isFilm ? 'Save a film of all steps' : 'Save a picture'" @cancel="emit('close')">
    <div class="row">
      <button
        v-for="(size, name) in PRESETS"
        :key="name"
        :aria-pressed="size.width === format.width && size.height === format.height"
        @click="Object.assign(format, size)"
      >
        {{ name }}
      </button>
    </div>
    <div v-for="{ key, label, unit } in fields" :key="key" class="labelled">
      {{ label }} in {{ unit }}
      <input
        v-model.number="format[key]"
        type="text"
        inputmode="numeric"
        :aria-label="label"
        :aria-invalid="wrong?.key === key"
        @keydown.enter.prevent="save"
      />
    </div>
    <p v-if="wrong" class="note error" role="alert">
      The {{ wrong.label.toLowerCase() }} must be a whole number from {{ wrong.least }} to {{ wrong.most }}.
    </p>
    <template #actions><button class="primary" :disabled="wrong !== undefined" @click="save">Save</button></template>
  </ModalDialog>
</template>
