<script setup lang="ts">
/** The sieves are copied into the project, where they can be edited; they are few. */
import { computed, ref, watch, watchEffect } from 'vue';
import {
  extractSieves,
  kindOfFractions,
  likelySieveColumns,
  namesSieves,
  withValue,
  type Block,
  type JsonObject,
  type SieveSource,
  type Table,
} from '../../src-solver/facade';
import LineChart from '../charts/LineChart.vue';
import { useProject } from '../model/project-store';
import { withUnit } from '../shell/format';
import ChoiceRow from './ChoiceRow.vue';
import FormWithChart from './FormWithChart.vue';
import { withRandomGrains } from './grain-edits';
import { columnChoices, columnOf, keyOf, type TableEdit, type TableSource } from './table-choices';
import { matchingUnit, unitChoices } from './unit-choices';
import { useAttempt } from './use-loaded';

const { table, block, source } = defineProps<{ table: Table; block: Block; source: TableSource }>();
const emit = defineEmits<{ change: [edit: TableEdit] }>();
const KINDS = [
  ['passing', 'what passes each sieve'],
  ['retained', 'what stays on each sieve'],
  ['cumulative-retained', 'what stays on it and the larger ones'],
] as const;

const store = useProject();
const likely = likelySieveColumns(block);
const [sizeColumn, shareColumn] = [likely.sizes, likely.shares].map(([first]) =>
  ref<string | undefined>(first && keyOf(block, first)),
);
const sizeUnit = ref<string>();
const shares = ref<NonNullable<SieveSource['shares']>>('passing');
const isNamed = computed(() => block.columns.some((one) => keyOf(block, one) === sizeColumn.value && namesSieves(one)));
watch(
  shareColumn,
  (key) => {
    const column = columnOf(block, key);
    if (column) shares.value = kindOfFractions(column);
  },
  { immediate: true },
);
watch(sizeColumn, (key) => (sizeUnit.value = matchingUnit(columnOf(block, key)?.unit, 'length')), { immediate: true });

const curve = useAttempt(() => {
  const choices = {
    sizeColumn: sizeColumn.value,
    shareColumn: shareColumn.value,
    sizeUnit: sizeUnit.value,
    shares: shares.value,
  };
  return extractSieves(table, { ...source, ...choices }, store.units);
});

watchEffect(() => {
  const [sieves, project] = [curve.value.value?.sieves, store.drawable?.project];
  emit(
    'change',
    sieves &&
      project &&
      ((document) =>
        withValue(withRandomGrains(document, project), ['aggregates', 'grading'], {
          type: 'sieve',
          sieves,
        }) as JsonObject),
  );
});
</script>

<template>
  <FormWithChart :problem="curve.problem" :notes="curve.value?.notes">
    <ChoiceRow v-model="sizeColumn" label="Sieve sizes" :options="columnChoices(block)" />
    <ChoiceRow
      v-if="!isNamed"
      v-model="sizeUnit"
      label="Unit of the sizes"
      :options="unitChoices('length')"
      empty="Choose…"
    />
    <ChoiceRow v-model="shareColumn" label="Per cent, or masses" :options="columnChoices(block)" />
    <ChoiceRow v-model="shares" label="They are" :options="KINDS" />
    <template #chart>
      <LineChart
        v-if="curve.value"
        class="grow"
        label="Sieve curve"
        :series="[
          {
            name: 'Sieves',
            x: curve.value.sieves.map(({ size }) => size),
            y: curve.value.sieves.map(({ passing }) => passing),
            hasDots: true,
          },
        ]"
        :x-title="withUnit('Sieve', 'length', store.units)"
        y-title="Passing (%)"
        is-log-x
      />
    </template>
  </FormWithChart>
</template>
