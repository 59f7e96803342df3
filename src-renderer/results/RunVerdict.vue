<script setup lang="ts">
import { computed } from 'vue';
import { failedChecks, whenAndWhere, type Run } from '../../src-solver/facade';
import { useShownCheck, VERDICT_TONES } from './verdict-store';

const { run } = defineProps<{ run: Run }>();
const shown = useShownCheck();
const failed = computed(() => failedChecks(run.summary));
const passed = computed(() => run.summary.checks?.filter((check) => check.passed) ?? []);
</script>

<template>
  <section v-if="run.summary.verdict && !run.isRunning" class="section" aria-label="Checks">
    <h2 class="heading">Checks</h2>
    <button
      v-for="check in failed"
      :key="check.id"
      class="quiet check"
      :aria-pressed="shown.check?.id === check.id"
      title="Show its step and place"
      @click="shown.toggle(check)"
    >
      <span :class="VERDICT_TONES[check.severity ?? 'doubtful']">{{ check.message }}</span>
      <span v-if="whenAndWhere(check)" class="where">{{ whenAndWhere(check) }}</span>
      <span class="note">{{ check.remedy }}</span>
    </button>
    <details>
      <summary class="note">{{ passed.length }} of {{ passed.length + failed.length }} passed</summary>
      <p v-for="check in passed" :key="check.id" class="note passed">{{ check.message }}</p>
    </details>
  </section>
</template>

<style scoped>
.check {
  display: grid;
  gap: 2px;
  justify-content: stretch;
  height: auto;
  margin: 0 -6px;
  padding: 4px 6px;
  font-size: 11.5px;
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}
.where {
  color: var(--accent);
}
.passed {
  margin-top: 4px;
}
</style>
