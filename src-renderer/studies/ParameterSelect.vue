<script setup lang="ts">
/** Picks a key of the project by the labels of the forms. One that holds no number is typed as a path. */
import { computed, ref } from 'vue';
import type { JsonObject } from '../../src-solver/facade';
import { parameterChoices } from './study-entries';

const { document, keys, value } = defineProps<{ document: JsonObject; keys: string[]; value: string }>();
const emit = defineEmits<{ choose: [key: string] }>();
const wantsOther = ref(false);
const isOther = computed(() => wantsOther.value || !keys.includes(value));
const groups = computed(() => parameterChoices(document, keys));
const label = computed(() => groups.value.flatMap(({ choices }) => choices).find(({ key }) => key === value)?.label);

function choose(event: Event): void {
  const key = (event.target as HTMLInputElement).value.trim();
  wantsOther.value = key === '';
  if (key && key !== value) emit('choose', key);
}
</script>

<template>
  <select aria-label="Parameter" :title="label" :value="isOther ? '' : value" @change="choose">
    <optgroup v-for="{ title, choices } in groups" :key="title" :label="title">
      <option v-for="choice in choices" :key="choice.key" :value="choice.key">{{ choice.label }}</option>
    </optgroup>
    <option value="">Another key…</option>
  </select>
  <input v-if="isOther" type="text" aria-label="Key" spellcheck="false" :value="value" @change="choose" />
</template>
