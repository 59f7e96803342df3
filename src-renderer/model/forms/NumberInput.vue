<script setup lang="ts">
/** Commits on Enter or on leaving. Text that is not a number stays in the field, with the reason under it. */
import { computed, ref, watch } from 'vue';
import { unitLabel, type Quantity, type UnitSystem } from '../../../src-solver/facade';
import { parseEntry } from './entry';

const props = defineProps<{
  value: unknown;
  label: string;
  units: UnitSystem;
  quantity?: Quantity;
  placeholder?: string;
  /** Words that are accepted as they are. */
  words?: string[];
  isRequired?: boolean;
  isInvalid?: boolean;
  hidesUnit?: boolean;
}>();
const emit = defineEmits<{ commit: [value: number | string | undefined] }>();
const shown = (): string => (props.value === undefined ? '' : String(props.value));
const text = ref(shown());
const problem = ref('');
const unit = computed(() => (props.quantity && !props.hidesUnit ? unitLabel(props.quantity, props.units) : ''));

function reset(): void {
  [text.value, problem.value] = [shown(), ''];
}
watch(() => props.value, reset);

function commit(): void {
  const typed = text.value.trim();
  if (typed === shown() || (typed === '' && props.isRequired)) return reset();
  const entry =
    typed === '' || props.words?.includes(typed)
      ? { value: typed || undefined }
      : parseEntry(typed, props.quantity, props.units);
  if ('problem' in entry) return void (problem.value = entry.problem);
  [text.value, problem.value] = [String(entry.value ?? ''), ''];
  emit('commit', entry.value);
}
</script>

<template>
  <span class="number">
    <input
      v-model="text"
      type="text"
      spellcheck="false"
      :aria-label="label"
      :aria-invalid="isInvalid || problem !== ''"
      :placeholder="placeholder"
      :style="{ paddingRight: `${6 + 7 * unit.length}px` }"
      @blur="commit"
      @keydown.enter="commit"
      @keydown.esc="reset"
    />
    <span class="note unit">{{ unit }}</span>
    <span v-if="problem" class="note error" role="alert">{{ problem }}</span>
  </span>
</template>

<style scoped>
.number {
  position: relative;
  display: grid;
  flex: 1;
  min-width: 0;
}
.unit {
  position: absolute;
  top: 5px;
  right: 6px;
  pointer-events: none;
}
</style>
