<script setup lang="ts">
/** Choices on the left, and what they lead to on the right. */
import type { Finding } from '../../src-solver/facade';
import { inWords } from './use-loaded';

defineProps<{ problem?: string; notes?: Finding[] }>();
</script>

<template>
  <div class="halves">
    <div class="stack"><slot /></div>
    <div class="column">
      <p v-if="problem" class="error outcome" role="alert">{{ problem }}</p>
      <slot v-else name="chart" />
      <p v-for="(note, at) in notes?.slice(0, 4)" :key="at" class="note warning">{{ inWords(note) }}</p>
    </div>
  </div>
</template>

<style scoped>
.halves {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
  gap: 18px;
  min-height: 220px;
}
.stack {
  display: grid;
  gap: 5px;
  align-content: start;
}
.outcome {
  margin: auto 12px;
}
</style>
