<script setup lang="ts">
import { Trash2 } from 'lucide-vue-next';
import { computed } from 'vue';
import { declarationAt, valueAt } from '../../src-solver/facade';
import AggregateSummary from '../aggregates/AggregateSummary.vue';
import MeshSummary from '../mesh/MeshSummary.vue';
import IconButton from '../shell/IconButton.vue';
import { useUi } from '../shell/ui-store';
import { rename } from './edits';
import FormValue from './forms/FormValue.vue';
import MaterialTools from './MaterialTools.vue';
import MethodAdvice from './MethodAdvice.vue';
import { useProject } from './project-store';
import type { TreeItem } from './tree';
import { addEntry, removeEntry } from './tree-actions';

const { item } = defineProps<{ item: TreeItem }>();
const store = useProject();
const section = computed(() => String(item.path[0]));
const name = computed(() => (item.path.length === 2 && typeof item.path[1] === 'string' ? item.path[1] : undefined));
const declaration = computed(() => declarationAt(store.document, item.path));

function onRename(event: Event): void {
  const input = event.target as HTMLInputElement;
  const [from, to] = [name.value ?? '', input.value.trim()];
  if (to && to !== '__proto__' && valueAt(store.document, [section.value, to]) === undefined) {
    store.replace(rename(store.document, section.value, from, to));
    store.selected = [section.value, to];
  } else {
    if (to && to !== from) useUi().tell(`The name “${to}” is taken.`);
    input.value = from;
  }
}
</script>

<template>
  <section class="panel" aria-label="Properties">
    <div class="section head">
      <div class="row">
        <h2 class="grow clip">{{ item.isRemovable && item.depth > 0 && !name ? declaration?.title : item.label }}</h2>
        <IconButton v-if="item.isRemovable" :icon="Trash2" label="Remove" @click="removeEntry(item)" />
      </div>
    </div>
    <AggregateSummary v-if="section === 'aggregates'" />
    <MeshSummary v-if="section === 'mesh'" />
    <MethodAdvice v-if="section === 'method'" />
    <div v-if="item.adds" class="section">
      <p class="note">{{ declaration?.description }}</p>
      <button @click="addEntry(item)">Add a {{ item.adds }}</button>
    </div>
    <div v-if="item.shows?.length !== 0" class="section">
      <label v-if="name !== undefined" class="labelled"
        >Name <input type="text" :value="name" @change="onRename"
      /></label>
      <FormValue
        v-for="path in item.shows ?? [item.path]"
        :key="path.join('\n')"
        :path="path"
        :hides="item.hides"
        :is-root="path.join() === item.path.join()"
      />
    </div>
    <MaterialTools v-if="section === 'materials' && name !== undefined" :name="name" />
  </section>
</template>

<style scoped>
.head {
  position: sticky;
  z-index: 1;
  top: 0;
  padding-block: 5px;
  background: var(--panel);
}
h2 {
  font-size: 13.5px;
  font-weight: 600;
  line-height: 26px;
}
</style>
