<script setup lang="ts">
import { ref } from 'vue';
import type { Exhibit } from '../../src-solver/facade';
import LineChart from '../charts/LineChart.vue';
import SaveChart from '../charts/SaveChart.vue';

defineProps<{ exhibit: Exhibit }>();
const chart = ref<InstanceType<typeof LineChart>>();
</script>

<template>
  <figure v-if="exhibit.type === 'chart'">
    <figcaption class="row">
      <span class="heading grow clip">{{ exhibit.title }}</span>
      <SaveChart :name="exhibit.title" :chart="exhibit" :svg="chart?.svg" />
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
