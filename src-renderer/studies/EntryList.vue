<script setup lang="ts">
/** The parameters, variants or curves of a study, a block for each. */
import { Plus, X } from 'lucide-vue-next';
import { computed } from 'vue';
import {
  childOf,
  declarationAt,
  isObject,
  methodTypes,
  methodTitle,
  splitPath,
  valueAt,
  variablesOf,
  type Quantity,
  type Json,
} from '../../src-solver/facade';
import { unusedName } from '../model/edits';
import FormValue from '../model/forms/FormValue.vue';
import NumberInput from '../model/forms/NumberInput.vue';
import { useKey } from '../model/forms/use-key';
import { useProject } from '../model/project-store';
import IconButton from '../shell/IconButton.vue';
import ChangesField from './ChangesField.vue';
import ListField from './ListField.vue';
import { offeredNumbers } from './offered-numbers';
import ParameterSelect from './ParameterSelect.vue';
import { faultOfBounds, numericKeys, parameterFor } from './study-entries';

const { list, type } = defineProps<{ list: string; type: string }>();
const store = useProject();
const { declaration, effective, isRequired, set } = useKey(() => ['study', list]);
const entries = computed(() => (Array.isArray(effective.value) ? effective.value : []));
/** With its defaults, which can be varied too. */
const filled = computed(() => offeredNumbers(store.document, store.drawable?.project));
const keys = computed(() => numericKeys(filled.value));
const tests = computed(() => Object.keys(isObject(store.document.comparisons) ? store.document.comparisons : {}));
const typed = (event: Event): string => (event.target as HTMLInputElement).value.trim();
const taken = (key: string): string[] => entries.value.map((entry) => String(childOf(entry, key)));

const fresh = computed((): Json | undefined => {
  if (list === 'variants')
    return { name: unusedName(Object.fromEntries(taken('name').map((name) => [name, 1])), 'variant') };
  const [key, offered] =
    list === 'curves'
      ? ['comparison', tests.value]
      : list === 'methods'
        ? ['method', methodTypes()]
        : ['key', keys.value];
  const next = offered.find((one) => !taken(key).includes(one));
  if (next === undefined) return undefined;
  return list === 'parameters' ? parameterFor(filled.value, type, next) : { [key]: next };
});

const quantityOf = (key: string): Quantity | undefined =>
  declarationAt(filled.value, splitPath(key))?.quantity ??
  variablesOf(store.document).find(({ name }) => key === `variables.${name}`)?.quantity;

const boundsFault = (index: number): string | undefined =>
  faultOfBounds(valueAt(store.resolved, ['study', list, index]));

function remove(index: number): void {
  const rest = entries.value.filter((_, other) => other !== index);
  set(rest.length > 0 ? rest : undefined);
}
</script>

<template>
  <div class="row">
    <h3 class="heading grow" :title="declaration.description">{{ declaration.title }}</h3>
    <IconButton
      :icon="Plus"
      :label="`Add to ${declaration.title}`"
      hint="Add"
      :disabled="!fresh"
      @click="set([...entries, fresh as Json])"
    />
  </div>
  <p v-if="list === 'curves' && entries.length === 0" class="note">
    {{ tests.length > 0 ? `Every test curve: ${tests.join(', ')}.` : 'Import a test curve first, with File › Import.' }}
  </p>
  <div v-for="(entry, index) in entries" :key="index" class="row block">
    <div class="grow fields">
      <FormValue v-if="list === 'variants'" :path="['study', list, index, 'name']" />
      <select
        v-else-if="list === 'methods'"
        aria-label="Method"
        :value="childOf(entry, 'method')"
        @change="store.edit(['study', list, index, 'method'], typed($event))"
      >
        <option v-for="method in methodTypes()" :key="method" :value="method">{{ methodTitle(method) }}</option>
      </select>
      <template v-else-if="list === 'curves'">
        <select
          aria-label="Test curve"
          :value="childOf(entry, 'comparison')"
          @change="store.edit(['study', list, index, 'comparison'], typed($event))"
        >
          <option v-for="name in tests" :key="name">{{ name }}</option>
        </select>
        <FormValue :path="['study', list, index, 'weight']" />
      </template>
      <ParameterSelect
        v-else
        :document="filled"
        :keys="keys"
        :value="String(childOf(entry, 'key'))"
        @choose="store.edit(['study', list, index], parameterFor(filled, type, $event))"
      />
      <ChangesField v-if="list !== 'parameters'" :path="['study', list, index, 'set']" />
      <ListField
        v-else-if="type === 'sweep'"
        :path="['study', list, index, 'values']"
        :quantity="quantityOf(String(childOf(entry, 'key')))"
      />
      <div v-else class="row">
        <template v-for="(label, bound) in { min: 'From', max: 'To' }" :key="bound">
          <span>{{ label }}</span>
          <NumberInput
            :label="label"
            :value="childOf(entry, bound)"
            :units="store.units"
            :path="['study', list, index, bound]"
            :plausible="declarationAt(filled, splitPath(String(childOf(entry, 'key'))))?.plausible"
            :quantity="quantityOf(String(childOf(entry, 'key')))"
            is-required
            @commit="store.edit(['study', list, index, bound], $event)"
          />
        </template>
      </div>
      <p v-if="boundsFault(index)" class="note error" role="alert">{{ boundsFault(index) }}</p>
    </div>
    <IconButton
      :icon="X"
      :label="`Remove entry ${index + 1}`"
      :disabled="isRequired && entries.length === 1"
      @click="remove(index)"
    />
  </div>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
}
.block {
  gap: 2px;
  align-items: start;
  padding: 6px 0 6px 8px;
  border: 1px solid var(--line);
  border-radius: 6px;
}
</style>
