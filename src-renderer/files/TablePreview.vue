<script setup lang="ts">
/** The first and last rows of a block, as they were understood. */
import { computed } from 'vue';
import type { Block, Column } from '../../src-solver/facade';
import { formatNumber } from '../shell/format';

const { block } = defineProps<{ block: Block }>();
const [FIRST_ROWS, MOST_COLUMNS] = [3, 40];
const rows = computed(() => [...new Set([...block.lines.slice(0, FIRST_ROWS).keys(), block.lines.length - 1])]);
const columns = computed(() => block.columns.slice(0, MOST_COLUMNS));
const shown = ({ values, texts }: Column, row: number): string =>
  Number.isNaN(values[row]) ? texts?.[row].slice(0, 24) || '–' : formatNumber(values[row], 8);
</script>

<template>
  <div class="frame" tabindex="0" role="group" aria-label="The table as it was understood">
    <table>
      <thead>
        <tr>
          <th class="muted">Line</th>
          <th v-for="({ name, unit }, at) in columns" :key="at">
            {{ name }} <span v-if="unit" class="muted">{{ unit }}</span>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in rows" :key="row" :class="{ last: row > FIRST_ROWS }">
          <td class="muted">{{ block.lines[row] }}</td>
          <td v-for="(column, at) in columns" :key="at" :class="{ muted: Number.isNaN(column.values[row]) }">
            {{ shown(column, row) }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.frame {
  min-height: min-content;
  overflow: auto hidden;
  border: 1px solid var(--line);
  border-radius: 5px;
  background: var(--field);
}
table {
  min-width: 100%;
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
}
th,
td {
  padding: 2px 10px;
  text-align: right;
  white-space: nowrap;
}
th {
  border-bottom: 1px solid var(--line);
  font-weight: 600;
}
th span {
  font-weight: 400;
}
.last td {
  border-top: 1px dashed var(--line-strong);
}
</style>
