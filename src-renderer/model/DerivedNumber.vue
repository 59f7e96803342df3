<script setup lang="ts">
/** A number that is derived until the user types one. */
import { Undo2 } from 'lucide-vue-next';
import { isObject, valueAt, withValue, type Json, type JsonObject, type KeyPath } from '../../src-solver/facade';
import IconButton from '../shell/IconButton.vue';
import FormRow from './forms/FormRow.vue';
import NumberInput from './forms/NumberInput.vue';
import { useKey } from './forms/use-key';
import { useProject } from './project-store';

const { path, derived, of = '' } = defineProps<{ path: KeyPath; derived?: number; of?: string }>();
const store = useProject();
const { declaration, value, allProblems } = useKey(() => path);
const label = (): string => `${declaration.value.title}${of && ` of the ${of}`}`;

/** A phase without values of the user's leaves no trace in the project. */
function set(next: Json | undefined): void {
  const document = withValue(store.document, path, next);
  const parent = valueAt(document, path.slice(0, -1));
  const isEmpty = isObject(parent) && Object.keys(parent).length === 0;
  store.replace((isEmpty ? withValue(document, path.slice(0, -1), undefined) : document) as JsonObject);
}
</script>

<template>
  <FormRow
    :title="declaration.title"
    :symbol="declaration.symbol"
    :help="declaration.description"
    :problems="allProblems"
  >
    <NumberInput
      :value="value"
      :label="label()"
      :path="path"
      :placeholder="derived"
      :plausible="declaration.plausible"
      :quantity="declaration.quantity"
      :units="store.units"
      :is-invalid="allProblems.some(({ level }) => level === 'error')"
      @commit="set"
    />
    <span class="origin">
      <span v-if="value === undefined" class="note">derived</span>
      <IconButton v-else :icon="Undo2" :label="`Derive ${label()} again`" @click="set(undefined)" />
    </span>
  </FormRow>
</template>

<style scoped>
.origin {
  display: grid;
  flex: none;
  width: 44px;
  height: 26px;
  place-items: center;
}
</style>
