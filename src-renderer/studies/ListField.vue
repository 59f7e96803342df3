<script setup lang="ts">
/** A list of the project, typed on one line. Text that can be read in two ways stays in the field, with the reason. */
import { computed, ref, watch } from 'vue';
import type { KeyPath, Quantity } from '../../src-solver/facade';
import FormRow from '../model/forms/FormRow.vue';
import { useKey } from '../model/forms/use-key';
import { useProject } from '../model/project-store';
import { withUnit } from '../shell/format';
import { formatList, parseList } from './study-entries';

const SEPARATORS = 'Put a semicolon, or a comma and a space, between the values.';

/** `quantity` is for a list whose values are meant for another key. */
const { path, quantity } = defineProps<{ path: KeyPath; quantity?: Quantity }>();
const store = useProject();
const { declaration, effective, allProblems, set } = useKey(() => path);
const title = computed(() =>
  withUnit(declaration.value.title ?? '', quantity ?? declaration.value.items?.quantity ?? 'ratio', store.units),
);
const refused = computed(() => store.refusedEntries.find((entry) => entry.path.join() === path.join()));
const written = computed(() => formatList(Array.isArray(effective.value) ? effective.value : []));
const text = ref(refused.value?.text ?? written.value);

function reset(): void {
  text.value = written.value;
  store.withdrawEntry(path);
}
watch(written, reset);

function commit(): void {
  const values = parseList(text.value);
  if (!values) return store.refuseEntry(path, text.value, `A comma here could be a decimal comma. ${SEPARATORS}`);
  set(values);
  reset();
}
</script>

<template>
  <FormRow :title="title" :help="`${declaration.description} ${SEPARATORS}`" :problems="allProblems">
    <input
      v-model="text"
      type="text"
      spellcheck="false"
      :aria-label="declaration.title"
      :aria-invalid="refused !== undefined"
      @change="commit"
      @keydown.esc="reset"
    />
  </FormRow>
  <p v-if="refused" class="note error" role="alert">{{ refused.reason }}</p>
</template>
