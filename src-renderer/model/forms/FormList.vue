<script setup lang="ts">
/** A list: as a table where its entries are a few plain values, and else as one block per entry. */
import { Plus, X } from 'lucide-vue-next';
import { computed } from 'vue';
import { initialValue, narrow, type Declaration, type Json, type KeyPath } from '../../../src-solver/facade';
import IconButton from '../../shell/IconButton.vue';
import { useProject } from '../project-store';
import FormControl from './FormControl.vue';
import FormRow from './FormRow.vue';
import FormValue from './FormValue.vue';
import { isOneLine } from './layout';
import { useKey } from './use-key';

const { path } = defineProps<{ path: KeyPath }>();
const store = useProject();
const { declaration, effective, ownProblems, allProblems, set } = useKey(() => path);
const entries = computed(() => (Array.isArray(effective.value) ? effective.value : []));
const item = computed(() => declaration.value.items as Declaration);
const columns = computed(() => {
  const properties = Object.entries(narrow(item.value, {}).properties ?? {});
  return properties.length > 0 && properties.every(([, child]) => isOneLine(child)) ? properties : undefined;
});
const widths = computed(
  () => `${columns.value?.map(([, child]) => `minmax(0, ${child.items ? 3.4 : 1}fr)`).join(' ')} 22px`,
);

function add(): void {
  const copy = columns.value ? entries.value.at(-1) : undefined;
  set([...entries.value, copy ?? (initialValue(item.value, store.units) as Json)]);
}
</script>

<template>
  <div class="row">
    <h3 class="heading grow" :title="declaration.description">{{ declaration.title }}</h3>
    <IconButton :icon="Plus" :label="`Add to ${declaration.title}`" hint="Add" @click="add" />
  </div>
  <div v-if="columns" class="table" :style="{ gridTemplateColumns: widths }">
    <span v-for="[key, child] in columns" :key="key" class="note clip" :title="child.description">{{
      child.title
    }}</span>
    <span />
    <template v-for="(entry, index) in entries" :key="index">
      <div v-for="([key], position) in columns" :key="key" class="row cell">
        <FormControl v-if="!Array.isArray(entry)" :path="[...path, index, key]" />
        <FormControl v-else-if="position === 0" :path="[...path, index]" />
      </div>
      <IconButton
        class="remove"
        :icon="X"
        :label="`Remove entry ${index + 1}`"
        @click="store.edit([...path, index], undefined)"
      />
    </template>
  </div>
  <div v-for="(_, index) in columns ? [] : entries" :key="index" class="row block">
    <div class="grow fields"><FormValue :path="[...path, index]" is-root /></div>
    <IconButton
      class="remove"
      :icon="X"
      :label="`Remove entry ${index + 1}`"
      @click="store.edit([...path, index], undefined)"
    />
  </div>
  <FormRow v-if="(columns ? allProblems : ownProblems).length > 0" :problems="columns ? allProblems : ownProblems" />
</template>

<style scoped>
.table,
.fields {
  display: grid;
  gap: 4px;
}
.cell {
  gap: 4px;
  align-items: start;
}
.cell:has(.formula) {
  flex-wrap: wrap;
}
.remove {
  width: 22px;
}
.block {
  gap: 2px;
  align-items: start;
  padding: 6px 2px 6px 8px;
  border: 1px solid var(--line);
  border-radius: 6px;
}
</style>
