<script setup lang="ts">
/** The project's variables: each one's name, its number or expression, and how often it is used. */
import { Plus, X } from 'lucide-vue-next';
import { computed } from 'vue';
import {
  isVariableName,
  NAME_REMEDY,
  renameVariable,
  valueAt,
  variablesOf,
  type KeyPath,
  type Variable,
} from '../../../src-solver/facade';
import IconButton from '../../shell/IconButton.vue';
import { useUi } from '../../shell/ui-store';
import { unusedName } from '../edits';
import type { Problem } from '../preview-store';
import { useProject } from '../project-store';
import FormRow from './FormRow.vue';
import NumberInput from './NumberInput.vue';
import { describePath } from './wording';

const store = useProject();
const variables = computed(() => variablesOf(store.document));
const problemsOf = (name: string): Problem[] =>
  store.errors
    .filter(({ path = [] }) => path[0] === 'variables' && path[1] === name)
    .map((finding) => ({ ...finding, level: 'error' as const }));
const describeUses = (uses: KeyPath[]): string => uses.map((path) => describePath(store.document, path)).join('\n');

function rename(from: string, event: Event): void {
  const input = event.target as HTMLInputElement;
  const to = input.value.trim().normalize();
  const isTaken = variables.value.some(({ name }) => name === to);
  if (isVariableName(to) && !isTaken) return store.replace(renameVariable(store.document, from, to));
  if (to !== from) useUi().tell(isTaken ? `The name “${to}” is taken.` : `“${to}” cannot be a name. ${NAME_REMEDY}.`);
  input.value = from;
}

function remove({ name, uses }: Variable): void {
  store.edit(variables.value.length > 1 ? ['variables', name] : ['variables'], undefined);
  if (uses.length > 0) useUi().tell(`The fields that used “${name}” keep their numbers.`);
}
</script>

<template>
  <p class="note">
    Any number field takes an expression that starts with =, such as <code>=2 * width</code> or
    <code>=geometry.depth / 2 - 10 mm</code>. A variable has the unit of the fields that use it.
  </p>
  <div v-for="(variable, index) in variables" :key="index" class="variable">
    <input
      type="text"
      spellcheck="false"
      :aria-label="`Name of variable ${index + 1}`"
      :value="variable.name"
      @change="rename(variable.name, $event)"
    />
    <NumberInput
      :label="variable.name"
      :path="['variables', variable.name]"
      :value="valueAt(store.document, ['variables', variable.name])"
      :quantity="variable.quantity"
      :units="store.units"
      :is-invalid="problemsOf(variable.name).length > 0"
      is-required
      @commit="store.edit(['variables', variable.name], $event)"
    />
    <span class="note uses" :title="describeUses(variable.uses)">{{
      ['unused', '1 use'][variable.uses.length] ?? `${variable.uses.length} uses`
    }}</span>
    <IconButton :icon="X" :label="`Remove ${variable.name}`" @click="remove(variable)" />
    <FormRow v-if="problemsOf(variable.name).length > 0" class="wide" :problems="problemsOf(variable.name)" />
  </div>
  <button @click="store.edit(['variables', unusedName(store.document.variables, 'variable')], 1)">
    <Plus />Add a variable
  </button>
</template>

<style scoped>
.variable {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 3fr) 42px 26px;
  gap: 4px;
  align-items: start;
}
.uses {
  padding-top: 5px;
  text-align: right;
}
.wide {
  grid-column: 1 / -1;
}
</style>
