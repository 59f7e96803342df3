<script setup lang="ts">
import { Dices } from 'lucide-vue-next';
import { computed } from 'vue';
import { fractionPassing, GRAIN_SIZE, isSpatial, largestSize } from '../../src-solver/facade';
import type { Series } from '../charts/chart';
import LineChart from '../charts/LineChart.vue';
import { usePreview } from '../model/preview-store';
import { useProject } from '../model/project-store';
import { introduceAggregates } from '../model/tree-actions';
import { formatCount, withUnit } from '../shell/format';
import { MOST_DRAWN } from './grain-layers';

const [store, preview] = [useProject(), usePreview()];
const settings = computed(() => store.drawable?.project.aggregates);
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const isThinnedOut = computed(() => {
  const { grains, sections } = preview.mesostructure ?? { grains: [], sections: [] };
  return grains.length > MOST_DRAWN * GRAIN_SIZE && (sections.length === 0 || preview.showsSlab);
});

const series = computed<Series[]>(() => {
  if (!settings.value) return [];
  const { grading, minSize } = settings.value;
  const achieved = preview.mesostructure?.sieveCurve;
  const placed = achieved
    ? [{ name: 'Placed', x: achieved.map(([size]) => size), y: achieved.map(([, passing]) => passing) }]
    : [];
  // Only the solver reads the file.
  if (grading.type === 'sieve-file') return placed;
  const [finest, coarsest] = [minSize / 4, largestSize(grading)];
  const x =
    grading.type === 'sieve'
      ? grading.sieves.map(({ size }) => size).sort((a, b) => a - b)
      : Array.from({ length: 41 }, (_, index) => finest * (coarsest / finest) ** (index / 40));
  return [
    { name: 'Asked', x, y: x.map((size) => 100 * fractionPassing(grading, size)), hasDots: grading.type === 'sieve' },
    ...placed,
  ];
});

function reseed(): void {
  store.edit(['seed'], (store.drawable?.project.seed ?? 0) + 1);
  void preview.prepare('aggregates');
}
</script>

<template>
  <div v-if="!store.document.aggregates" class="section">
    <p class="note">
      The concrete is homogeneous. With aggregates, the crack finds its way around each grain, and every seed gives
      another specimen.
    </p>
    <button @click="introduceAggregates">Add aggregates</button>
  </div>
  <div v-else-if="settings" class="section">
    <LineChart
      class="small-chart"
      label="Sieve curve"
      :series="series"
      :x-title="withUnit('Sieve', 'length', store.units)"
      y-title="Passing (%)"
      is-log-x
    />
    <dl v-if="preview.mesostructure" class="facts">
      <dt>Placed, of {{ percent(preview.mesostructure.targetFraction) }} asked</dt>
      <dd>{{ percent(preview.mesostructure.placedFraction) }}</dd>
      <template v-if="preview.mesostructure.sectionFraction !== undefined">
        <dt>In the section</dt>
        <dd>
          {{ formatCount(preview.mesostructure.sections.length) }} grains,
          {{ percent(preview.mesostructure.sectionFraction) }}
        </dd>
      </template>
      <template v-else>
        <dt>Grains</dt>
        <dd>{{ formatCount(preview.mesostructure.grains.length / GRAIN_SIZE) }}</dd>
      </template>
      <template v-if="preview.mesostructure.pores">
        <dt>Pores</dt>
        <dd>{{ percent(preview.mesostructure.pores.fraction) }}</dd>
      </template>
    </dl>
    <p v-if="isThinnedOut" class="note">The largest {{ formatCount(MOST_DRAWN) }} grains are drawn.</p>
    <div class="row">
      <button :disabled="preview.activity !== undefined" @click="reseed"><Dices />Next seed</button>
      <label v-if="preview.mesostructure?.sections.length && isSpatial(settings.shape)" class="row">
        <input v-model="preview.showsSlab" type="checkbox" /> Show in 3D
      </label>
    </div>
  </div>
</template>
