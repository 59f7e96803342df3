<script setup lang="ts">
/** A list of the project, typed on one line. */
import { computed } from 'vue';
import type { KeyPath } from '../../src-solver/facade';
import FormRow from '../model/forms/FormRow.vue';
import { useKey } from '../model/forms/use-key';
import { useProject } from '../model/project-store';
import { withUnit } from '../shell/format';
import { formatList, parseList } from './study-entries';

const { path } = defineProps<{ path: KeyPath }>();
const store = useProject();
const { declaration, effective, allProblems, set } = useKey(() => path);
const title = computed(() =>
  withUnit(declaration.value.title ?? '', declaration.value.items?.quantity ?? 'ratio', store.units),
);
</script>

<template>
  <FormRow :title="title" :help="`${declaration.description} Put commas between them.`" :problems="allProblems">
    <input
      type="text"
      spellcheck="false"
      :aria-label="declaration.title"
      :value="formatList(Array.isArray(effective) ? effective : [])"
      @change="set(parseList(($event.target as HTMLInputElement).value))"
    />
  </FormRow>
</template>
