<script setup lang="ts">
/** What differs between the project of a run or a study and the current one, or that of another. */
import { computed, ref, shallowRef, watch } from 'vue';
import type { JsonObject } from '../../src-solver/facade';
import { call } from '../host';
import { useProject } from '../model/project-store';
import ModalDialog from '../shell/ModalDialog.vue';
import { useUi } from '../shell/ui-store';
import { differencesBetween } from './differences';
import type { Listed } from './result-actions';

const CURRENT = 'The current model';

const { own, project, others } = defineProps<{ own: Listed; project: JsonObject; others: Listed[] }>();
defineEmits<{ close: [] }>();
const [ui, store] = [useUi(), useProject()];
const chosen = ref('');
const other = shallowRef({ title: CURRENT, project: store.document });
const rows = computed(() => differencesBetween(project, other.value.project, own.kind === 'study'));

watch(chosen, (folder) =>
  ui.attempt(async () => {
    const read = folder ? await call(own.kind === 'run' ? 'readRun' : 'readStudy', { folder }) : undefined;
    const title = others.find((one) => one.folder === folder)?.title ?? CURRENT;
    if (chosen.value === folder) other.value = { title, project: read?.project ?? store.document };
  }),
);
</script>

<template>
  <ModalDialog title="What differs" :width="680" cancel-text="Close" @cancel="$emit('close')">
    <label class="labelled"
      >Compare with
      <select v-model="chosen" aria-label="Compare with">
        <option value="">{{ CURRENT }}</option>
        <option v-for="{ folder, title } in others" :key="folder" :value="folder">{{ title }}</option>
      </select>
    </label>
    <p v-if="rows.length === 0">No setting differs.</p>
    <div v-else class="rows" tabindex="0">
      <table>
        <thead>
          <tr>
            <th>Setting</th>
            <th>{{ own.title }}</th>
            <th>{{ other.title }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ label, values }, index) in rows" :key="index">
            <td>{{ label }}</td>
            <td v-for="(value, side) in values" :key="side">{{ value }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <p class="note">Files that the models read are compared by their names, not by their contents.</p>
  </ModalDialog>
</template>

<style scoped>
.rows {
  max-height: 55vh;
  overflow: auto;
}
table {
  width: 100%;
  border-collapse: collapse;
}
th,
td {
  padding: 3px 12px 3px 0;
  border-bottom: 1px solid var(--line);
  text-align: left;
}
th {
  color: var(--muted);
  font-weight: 400;
}
</style>
