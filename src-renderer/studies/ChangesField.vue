<script setup lang="ts">
/** Changes to the project, a line for each. Text that cannot be read stays in the field, with the reason under it. */
import { ref, watch } from 'vue';
import { isObject, type KeyPath } from '../../src-solver/facade';
import { useKey } from '../model/forms/use-key';
import { formatChanges, parseChanges } from './study-entries';

const { path } = defineProps<{ path: KeyPath }>();
const { value, set } = useKey(() => path);
const text = ref('');
const isUnreadable = ref(false);
watch(value, (changes) => (text.value = formatChanges(isObject(changes) ? changes : {})), { immediate: true });

function commit(): void {
  const changes = parseChanges(text.value);
  isUnreadable.value = !changes;
  if (changes) set(changes);
}
</script>

<template>
  <textarea
    v-model="text"
    aria-label="Changes"
    spellcheck="false"
    placeholder="Changes, one on each line, such as&#10;geometry.notchDepth = 10"
    :aria-invalid="isUnreadable"
    @change="commit"
  />
  <p v-if="isUnreadable" class="note error" role="alert">Write each change on one line, as path.to.key = value.</p>
</template>

<style scoped>
textarea {
  height: 64px;
}
</style>
