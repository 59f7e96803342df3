<script setup lang="ts">
import { computed } from 'vue';
import {
  childOf,
  declarationAt,
  InputError,
  narrow,
  planSeries,
  variantsOf,
  variantType,
  type StudySettings,
} from '../../src-solver/facade';
import FormValue from '../model/forms/FormValue.vue';
import { useProject } from '../model/project-store';
import { capitalise } from '../shell/format';
import EntryList from './EntryList.vue';
import ListField from './ListField.vue';
import { offeredNumbers } from './offered-numbers';
import { initialStudy } from './study-entries';

const store = useProject();
const declaration = declarationAt({}, ['study']) ?? {};
const type = computed(() => String(childOf(store.document.study, 'type') ?? ''));
const chosen = computed(() => narrow(declaration, store.document.study));
const fields = computed(() => Object.entries(chosen.value.properties ?? {}).filter(([key]) => key !== 'type'));

/** How many runs it makes, or why it cannot be run. */
const outlook = computed<{ runs?: number; fault?: string }>(() => {
  const project = store.errors.length === 0 ? store.drawable?.project : undefined;
  if (!project?.study || project.study.type === 'calibration') return {};
  try {
    return { runs: planSeries(store.document, project, project.study).length };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { fault: `${capitalise(error.finding.problem)}. ${error.finding.remedy}.` };
  }
});

function choose(event: Event): void {
  const next = (event.target as HTMLSelectElement).value as StudySettings['type'] | '';
  store.edit(['study'], next ? initialStudy(offeredNumbers(store.document, store.drawable?.project), next) : undefined);
}
</script>

<template>
  <section class="section" aria-label="Set-up">
    <h2 class="heading">Study</h2>
    <select aria-label="Kind of study" :value="type" @change="choose">
      <option value="">None</option>
      <option v-for="variant in variantsOf(declaration)" :key="variant.title" :value="variantType(variant)">
        {{ variant.title }}
      </option>
    </select>
    <p class="note">{{ chosen.description }}</p>
    <template v-for="[key, field] in fields" :key="type + key">
      <EntryList v-if="field.items?.properties" :list="key" :type="type" />
      <ListField v-else-if="field.items" :path="['study', key]" />
      <FormValue v-else :path="['study', key]" />
    </template>
    <p v-if="outlook.fault" class="note error" role="alert">{{ outlook.fault }}</p>
    <p v-else-if="outlook.runs" class="note">This makes {{ outlook.runs }} {{ outlook.runs > 1 ? 'runs' : 'run' }}.</p>
  </section>
</template>
