<script setup lang="ts">
/** The name of the run or study on show, and the buttons that compare and delete it. */
import { Diff, Trash2 } from 'lucide-vue-next';
import { ref } from 'vue';
import type { JsonObject } from '../../src-solver/facade';
import IconButton from '../shell/IconButton.vue';
import { useUi } from '../shell/ui-store';
import DifferencesDialog from './DifferencesDialog.vue';
import { deleteResults, nameResults, type Listed } from './result-actions';

const { own, givenName, project, all } = defineProps<{
  own: Listed;
  givenName: string;
  project: JsonObject;
  all: Listed[];
}>();
const ui = useUi();
const name = ref(givenName);

function compare(): void {
  void ui.showDialog(DifferencesDialog, { own, project, others: all.filter(({ folder }) => folder !== own.folder) });
}
</script>

<template>
  <div class="row">
    <input
      v-model="name"
      class="grow"
      type="text"
      maxlength="200"
      :placeholder="`Name this ${own.kind}`"
      :aria-label="`Name of the ${own.kind}`"
      @change="ui.attempt(() => nameResults(own, name))"
    />
    <IconButton
      :icon="Diff"
      label="What differs"
      hint="What differs from the model, or from another"
      @click="compare"
    />
    <IconButton :icon="Trash2" :label="`Delete this ${own.kind}`" @click="ui.attempt(() => deleteResults(own))" />
  </div>
</template>
