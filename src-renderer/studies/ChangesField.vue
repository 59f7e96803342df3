<script setup lang="ts">
/** Changes to the project, a line for each. Text that cannot be read stays in the field, with the reason under it. */
import { computed, ref, watch } from 'vue';
import { isObject, type KeyPath } from '../../src-solver/facade';
import { useKey } from '../model/forms/use-key';
import { useProject } from '../model/project-store';
import { formatChanges, parseChanges } from './study-entries';

const { path } = defineProps<{ path: KeyPath }>();
const { value, set } = useKey(() => path);
const store = useProject();
const refused = computed(() => store.refusedEntries.find((entry) => entry.path.join() === path.join()));
const written = (): string => formatChanges(isObject(value.value) ? value.value : {});
const text = ref(refused.value?.text ?? written());

function reset(): void {
  text.value = written();
  store.withdrawEntry(path);
}
watch(value, reset);

function commit(): void {
  const changes = parseChanges(text.value);
  if (!changes) return store.refuseEntry(path, text.value, 'Write each change on one line, as path.to.key = value.');
  store.withdrawEntry(path);
  set(changes);
}
</script>

<template>
  <textarea
    v-model="text"
    aria-label="Changes"
    spellcheck="false"
    placeholder="Changes, one on each line, such as&#10;geometry.notchDepth = 10"
    :aria-invalid="refused !== undefined"
    @change="commit"
    @keydown.esc="reset"
  />
  <p v-if="refused" class="note error" role="alert">{{ refused.reason }}</p>
</template>

<style scoped>
textarea {
  height: 64px;
}
</style>
