<script setup lang="ts">
/** The form for any key of a project, made from its declaration. */
import { computed } from 'vue';
import { childOf, initialValue, narrow, variantsOf, variantType, type KeyPath } from '../../../src-solver/facade';
import ListField from '../../studies/ListField.vue';
import { suitToGeometry, switchVariant } from '../edits';
import MethodSelect from '../MethodSelect.vue';
import { isCompound } from '../place-edits';
import { useProject } from '../project-store';
import FormControl from './FormControl.vue';
import FormList from './FormList.vue';
import FormRow from './FormRow.vue';
import { isNumberList, isOneLine, isPlace } from './layout';
import PlaceTerms from './PlaceTerms.vue';
import TargetControl from './TargetControl.vue';
import { useKey } from './use-key';
import VariablesForm from './VariablesForm.vue';

const { path, hides = [], isRoot } = defineProps<{ path: KeyPath; hides?: string[]; isRoot?: boolean }>();
const store = useProject();
const { declaration, effective, isRequired, ownProblems, allProblems, set } = useKey(() => path);
const variants = computed(() => variantsOf(declaration.value));
const chosen = computed(() => narrow(declaration.value, effective.value));
const needsNoMesh = computed(() => path.join() === 'mesh' && childOf(store.document.geometry, 'type') === 'mesh-file');
const isOptional = computed(
  () =>
    !isRequired.value &&
    declaration.value.default === undefined &&
    !(isRoot && effective.value !== undefined && !needsNoMesh.value),
);
const keys = computed(() => {
  const isPlane = childOf(store.document.space, 'type') !== 'solid';
  const isShown = (key: string): boolean =>
    key !== 'type' && !hides.includes(key) && !(isPlane && key === 'z' && childOf(effective.value, 'z') === undefined);
  if (isPlace(declaration.value) && isCompound(effective.value)) return [];
  return effective.value === undefined ? [] : Object.keys(chosen.value.properties ?? {}).filter(isShown);
});
/** Problems with keys that have no row: the type, and any that is unknown. */
const strayProblems = computed(() => [
  ...ownProblems.value,
  ...allProblems.value.filter(
    ({ path: at = [] }) =>
      at.length === path.length + 1 &&
      typeof at.at(-1) === 'string' &&
      ![...keys.value, ...hides].includes(String(at.at(-1))),
  ),
]);
const unknownKeys = computed(() =>
  strayProblems.value.filter(({ problem }) => problem === 'unknown key').map(({ path: at = [] }) => at),
);

function chooseVariant(event: Event): void {
  const variant = variants.value.find((one) => variantType(one) === (event.target as HTMLSelectElement).value);
  if (!variant) return;
  set(switchVariant(effective.value, variant, store.units));
  if (path.join() === 'geometry') store.replace(suitToGeometry(store.document, store.units), true);
}
</script>

<template>
  <VariablesForm v-if="path.join() === 'variables'" />
  <ListField v-else-if="isNumberList(declaration)" :path="path" />
  <FormRow
    v-else-if="isOneLine(declaration)"
    :title="declaration.title"
    :symbol="declaration.symbol"
    :help="declaration.description"
    :problems="allProblems"
  >
    <FormControl :path="path" />
  </FormRow>
  <FormList v-else-if="declaration.items" :path="path" />
  <template v-else>
    <FormRow
      v-if="isOptional"
      :title="declaration.title"
      :help="declaration.description"
      :problems="effective === undefined ? strayProblems : []"
    >
      <input
        type="checkbox"
        class="flag"
        :aria-label="`Use ${declaration.title}`"
        :checked="effective !== undefined"
        @change="set(effective === undefined ? initialValue(declaration, store.units) : undefined)"
      />
    </FormRow>
    <template v-if="effective !== undefined || !isOptional">
      <FormRow
        v-if="variants.length > 0"
        :title="isOptional || (isRoot && declaration.refersTo !== 'group') ? 'Type' : declaration.title"
        :help="declaration.description"
        :problems="strayProblems"
      >
        <TargetControl v-if="isPlace(declaration)" :path="path" />
        <MethodSelect v-else-if="path.join() === 'method'" />
        <select
          v-else
          :aria-label="declaration.title ?? 'Type'"
          :title="chosen.description"
          :value="childOf(effective, 'type')"
          @change="chooseVariant"
        >
          <option v-for="variant in variants" :key="variant.title" :value="variantType(variant)">
            {{ variant.title }}
          </option>
        </select>
      </FormRow>
      <FormRow v-else-if="strayProblems.length > 0" :problems="strayProblems" />
      <button v-for="at in unknownKeys" :key="at.join()" @click="store.edit(at, undefined)">
        Remove “{{ at.at(-1) }}”
      </button>
      <p v-if="isRoot && path.length !== 3 && chosen !== declaration && !isPlace(declaration)" class="note">
        {{ chosen.description }}
      </p>
      <PlaceTerms v-if="isPlace(declaration)" :path="path" />
      <div v-if="keys.length > 0" class="children" :class="{ nested: !isRoot && (variants.length > 0 || isOptional) }">
        <FormValue v-for="key in keys" :key="key" :path="[...path, key]" />
      </div>
    </template>
  </template>
</template>

<style scoped>
.children {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
}
.nested :deep(.label) {
  padding-left: 12px;
}
.flag {
  margin: 6px 0;
}
</style>
