<script setup lang="ts">
import { computed, ref, watchEffect } from 'vue';
import {
  lacksHeader,
  rangeOfColumn,
  readGrainList,
  sieveSizeOf,
  unitFactor,
  usualGrainColumns,
  type Table,
} from '../../src-solver/facade';
import { useProject } from '../model/project-store';
import { formatCount, formatNumber, formatQuantity } from '../shell/format';
import ChoiceRow from './ChoiceRow.vue';
import FormWithChart from './FormWithChart.vue';
import { withListedGrains } from './grain-edits';
import { asJson, type TableEdit, type TableSource } from './table-choices';
import { matchingUnit, unitChoices } from './unit-choices';
import { useAttempt } from './use-loaded';

const { table, source } = defineProps<{ table: Table; source: TableSource }>();
const emit = defineEmits<{ change: [edit: TableEdit] }>();
const store = useProject();
const unit = ref(matchingUnit(table.blocks[0].columns[0].unit, 'length'));
const scale = computed(() => unitFactor(unit.value ?? '', 'length', store.units));
const block = table.blocks[(source.block ?? table.blocks.length) - 1];
const isBare = lacksHeader(block);
const names = ref(usualGrainColumns(block, store.drawable?.project.space.type === 'solid' ? 3 : 2) ?? '');
const columns = computed(() => (isBare && names.value.trim()) || undefined);
const grains = useAttempt(() =>
  readGrainList(table, { scale: scale.value ?? 1, block: source.block, columns: columns.value }, store.units),
);
const summary = computed(() => {
  const { min, max } = rangeOfColumn(grains.value.value?.map(sieveSizeOf) ?? []);
  const count = formatCount(grains.value.value?.length ?? 0);
  return `${count} grains, of sieve sizes from ${formatNumber(min ?? 0)} to ${formatQuantity(max ?? 0, 'length', store.units)}.`;
});

watchEffect(() => {
  const [project, list] = [store.drawable?.project, asJson({ ...source, scale: scale.value, columns: columns.value })];
  emit(
    'change',
    project && scale.value && grains.value.value ? (document) => withListedGrains(document, project, list) : undefined,
  );
});
</script>

<template>
  <FormWithChart :problem="grains.problem" :notes="table.notes">
    <ChoiceRow v-model="unit" label="Length unit of the file" :options="unitChoices('length')" empty="Choose…" />
    <label v-if="isBare" class="labelled"
      >Names of the columns <input v-model="names" placeholder="x y diameter"
    /></label>
    <p class="note">A column that states its own unit keeps it. The plane z = 0 cuts the grains.</p>
    <template #chart
      ><p v-if="scale">{{ summary }}</p></template
    >
  </FormWithChart>
</template>
