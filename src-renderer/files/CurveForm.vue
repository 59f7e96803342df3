<script setup lang="ts">
import { computed, reactive, ref, watch, watchEffect } from 'vue';
import {
  extractCurve,
  hasNumbers,
  monitorQuantity,
  rangeOfColumn,
  seriesOfTest,
  withValue,
  type Block,
  type Comparison,
  type JsonObject,
  type Quantity,
  type Table,
} from '../../src-solver/facade';
import LineChart from '../charts/LineChart.vue';
import { unusedName } from '../model/edits';
import NumberInput from '../model/forms/NumberInput.vue';
import { useProject } from '../model/project-store';
import { lastPart, withUnit } from '../shell/format';
import ChoiceRow from './ChoiceRow.vue';
import { pairByName } from './curve-guess';
import FormWithChart from './FormWithChart.vue';
import { asJson, columnChoices, columnOf, keyOf, type TableEdit, type TableSource } from './table-choices';
import { matchingUnit, unitChoices } from './unit-choices';
import { useAttempt } from './use-loaded';

const { table, block, source } = defineProps<{ table: Table; block: Block; source: TableSource }>();
const emit = defineEmits<{ change: [edit: TableEdit] }>();
const AXES = { y: 'Vertical', x: 'Horizontal' } as const;
const BY_FACTOR = 'by a factor';

const store = useProject();
const monitors = store.drawable?.project.monitors ?? {};
const quantityOf = (monitor: string): Quantity => (monitors[monitor] ? monitorQuantity(monitors[monitor]) : 'length');
const numeric = block.columns.filter(hasNumbers);

interface AxisChoice {
  monitor: string;
  column?: string;
  unit?: string;
  factor?: number;
  flipSign: boolean;
  zero?: boolean;
}

function guess(quantity: Quantity, fallback: number): AxisChoice {
  const names = Object.keys(monitors).filter((name) => quantityOf(name) === quantity);
  const fitting = numeric.filter(({ unit }) => matchingUnit(unit, quantity));
  const { column, monitor = '' } = pairByName(
    fitting.length > 0 ? fitting : numeric.slice(fallback).slice(0, 1),
    names.includes('load') ? ['load'] : names,
  );
  return { monitor, column: column && keyOf(block, column), flipSign: false };
}

const axes = reactive({ x: guess('length', 0), y: guess('force', -1) });
const band = reactive<{ lower?: string; upper?: string }>({});
const [lower, upper] = [/(^|[\W_])(min|lb|lower)($|[\W_])/i, /(^|[\W_])(max|ub|upper)($|[\W_])/i].map((words) =>
  numeric.find(({ name }) => words.test(name)),
);
if (lower && upper) {
  Object.assign(band, { lower: keyOf(block, lower), upper: keyOf(block, upper) });
  if (Object.values(band).includes(axes.y.column ?? '')) axes.y.column = undefined;
}

for (const axis of ['x', 'y'] as const) {
  watch(
    [() => axes[axis].column ?? (axis === 'y' ? band.lower : undefined), () => axes[axis].monitor],
    ([key, monitor]) => {
      const column = columnOf(block, key);
      const { min, max } = rangeOfColumn(column?.values ?? []);
      Object.assign(axes[axis], {
        unit: matchingUnit(column?.unit, quantityOf(monitor)),
        flipSign: -(min ?? 0) > (max ?? 0),
      });
    },
    { immediate: true },
  );
}

const labels = block.columns.find((column) => column.texts && !hasNumbers(column));
const labelChoices = [...new Set(labels?.texts)].filter(Boolean).slice(0, 200);
const label = ref(
  labelChoices.length > 1 && 2 * labelChoices.length < block.lines.length ? labelChoices[0] : undefined,
);
const name = computed(() => label.value ?? lastPart(source.path).replace(/\.\w+$/, ''));

const comparison = computed(() => {
  const conversion = ({ unit, factor, ...rest }: AxisChoice, keys: (string | undefined)[]): AxisChoice => {
    if (unit === BY_FACTOR) return { ...rest, factor };
    // Left to the file where the user has not overruled it, so that each edge of a band keeps its own.
    const stated = columnOf(block, keys.find(Boolean))?.unit;
    const allState = keys.every((key) => !key || matchingUnit(columnOf(block, key)?.unit, quantityOf(rest.monitor)));
    return { ...rest, unit: allState && unit === matchingUnit(stated, quantityOf(rest.monitor)) ? undefined : unit };
  };
  const where = labels && label.value ? { column: keyOf(block, labels), equals: label.value } : undefined;
  const y = { ...conversion(axes.y, [axes.y.column, band.lower, band.upper]), ...band };
  return { ...source, where, x: conversion(axes.x, [axes.x.column]), y } as Comparison;
});
const missing = computed(() => {
  if (!axes.x.monitor || !axes.y.monitor)
    return 'Choose a monitor for each axis; add one to the project if it has none.';
  if (!axes.x.column || !(axes.y.column ?? band.lower)) return 'Choose a column for each axis.';
  if (!band.lower !== !band.upper) return 'Choose both edges of the band, or neither.';
  return [axes.x, axes.y].some(({ unit, factor }) => unit === BY_FACTOR && !factor) ? 'Give the factor.' : undefined;
});
const curve = useAttempt(() => {
  const quantities = { x: quantityOf(axes.x.monitor), y: quantityOf(axes.y.monitor) };
  return missing.value ? undefined : extractCurve(table, comparison.value, quantities, store.units);
});
const titleOf = ({ monitor }: AxisChoice): string => withUnit(monitor, quantityOf(monitor), store.units);

watchEffect(() => {
  const [entry, stem] = [asJson(comparison.value), name.value];
  const edit: TableEdit = (document) =>
    withValue(document, ['comparisons', unusedName(document.comparisons, stem)], entry) as JsonObject;
  emit('change', curve.value.value && edit);
});
</script>

<template>
  <FormWithChart :problem="missing ?? curve.problem" :notes="curve.value?.notes">
    <ChoiceRow v-if="labels" v-model="label" :label="`Rows with ${labels.name}`" :options="labelChoices" empty="any" />
    <div v-for="(title, axis) in AXES" :key="axis" class="axis" role="group" :aria-label="title">
      <span class="heading">{{ title }}</span>
      <ChoiceRow v-model="axes[axis].monitor" label="Monitor" :options="Object.keys(monitors)" />
      <ChoiceRow
        v-model="axes[axis].column"
        label="Column"
        :options="columnChoices(block)"
        :empty="axis === 'y' ? 'none' : undefined"
      />
      <template v-if="axis === 'y' && numeric.length > 2">
        <ChoiceRow v-model="band.lower" label="Band from" :options="columnChoices(block)" empty="none" />
        <ChoiceRow v-model="band.upper" label="Band to" :options="columnChoices(block)" empty="none" />
      </template>
      <ChoiceRow
        v-model="axes[axis].unit"
        label="Unit"
        :options="[...unitChoices(quantityOf(axes[axis].monitor)), BY_FACTOR]"
        empty="Choose…"
      />
      <label class="row"><input v-model="axes[axis].flipSign" type="checkbox" /> Flip the sign</label>
      <label class="row"><input v-model="axes[axis].zero" type="checkbox" /> Start at zero</label>
      <div v-if="axes[axis].unit === BY_FACTOR" class="labelled">
        To {{ quantityOf(axes[axis].monitor) === 'force' ? 'N' : 'mm' }}
        <NumberInput
          :value="axes[axis].factor"
          label="Factor"
          :units="store.units"
          @commit="axes[axis].factor = Number($event) > 0 ? Number($event) : undefined"
        />
      </div>
    </div>
    <template #chart>
      <LineChart
        v-if="curve.value"
        class="grow"
        label="Test curve"
        :series="seriesOfTest(name, curve.value)"
        :x-title="titleOf(axes.x)"
        :y-title="titleOf(axes.y)"
      />
    </template>
  </FormWithChart>
</template>

<style scoped>
.axis {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
  gap: 5px 12px;
  margin-bottom: 8px;
}
.heading {
  grid-column: 1 / -1;
}
.axis .labelled {
  grid-template-columns: 66px minmax(0, 1fr);
}
</style>
