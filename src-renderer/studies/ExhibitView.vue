<script setup lang="ts">
import { ref } from 'vue';
import type { ChartExhibit, Exhibit } from '../../src-solver/report/exhibits';
import { toCsv, toSvg } from '../charts/chart';
import LineChart from '../charts/LineChart.vue';
import { download } from '../shell/dialogs';

defineProps<{ exhibit: Exhibit }>();
const chart = ref<InstanceType<typeof LineChart>>();

function save({ title, series, xTitle, yTitle }: ChartExhibit, format: 'CSV' | 'SVG'): void {
  const text = format === 'CSV' ? toCsv(series, xTitle, yTitle) : toSvg(chart.value?.svg as SVGSVGElement);
  download(`${title}.${format.toLowerCase()}`, new Blob([text]));
}
</script>

<template>
  <figure v-if="exhibit.type === 'chart'">
    <figcaption class="row">
      <span class="heading grow clip">{{ exhibit.title }}</span>
      <button
        v-for="format in ['CSV', 'SVG'] as const"
        :key="format"
        class="quiet note"
        :aria-label="`Save ${exhibit.title} as ${format}`"
        @click="save(exhibit, format)"
      >
        {{ format }}
      </button>
    </figcaption>
    <LineChart
      ref="chart"
      class="plot"
      :label="exhibit.title"
      :series="exhibit.series"
      :x-title="exhibit.xTitle"
      :y-title="exhibit.yTitle"
      :is-log-x="exhibit.isLogX"
      :omits-zero-x="exhibit.omitsZeroX"
      :is-log-y="exhibit.isLogY"
    />
  </figure>
  <table v-else-if="exhibit.type === 'table'" class="wide study-table">
    <caption class="heading">
      {{
        exhibit.title
      }}
    </caption>
    <thead>
      <tr>
        <th v-for="cell in exhibit.head" :key="cell">{{ cell }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(cells, row) in exhibit.rows" :key="row">
        <td v-for="(cell, column) in cells" :key="column">{{ cell }}</td>
      </tr>
    </tbody>
  </table>
  <p v-else class="wide" :class="exhibit.type === 'warning' ? 'warning' : 'muted'">{{ exhibit.text }}</p>
</template>

<style scoped>
figure {
  min-width: 0;
  margin: 0;
}
.plot {
  height: 250px;
}
.wide {
  grid-column: 1 / -1;
}
</style>
