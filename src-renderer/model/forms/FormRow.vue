<script setup lang="ts">
/** A label, its control, and under them any problem; help shows while the control has the focus. */
import { computed } from 'vue';
import { capitalise } from '../../shell/format';
import type { Problem } from '../preview-store';
import { useProject } from '../project-store';
import { inFormWords } from './wording';

const { problems, help } = defineProps<{ title?: string; symbol?: string; help?: string; problems: Problem[] }>();
const store = useProject();
const worded = computed(() =>
  problems.map((one) => inFormWords(store.document, { ...one, remedy: one.remedy.replace(help ?? '', '').trim() })),
);
</script>

<template>
  <div class="labelled form-row">
    <span v-if="title" class="label" :title="help"
      >{{ title }} <var v-if="symbol">{{ symbol }}</var></span
    >
    <div v-if="$slots.default" class="row control" :class="{ wide: !title }"><slot /></div>
    <p v-for="({ level, problem, remedy }, index) in worded" :key="index" class="note wide" :class="level" role="alert">
      {{ capitalise(problem) }}. {{ remedy }}.
    </p>
    <p v-if="help && problems.length === 0" class="note help">{{ help }}</p>
  </div>
</template>

<style scoped>
.form-row {
  position: relative;
  align-items: start;
}
.label {
  padding-top: 4px;
}
.control {
  gap: 4px;
  align-items: start;
}
.control:has(.formula) {
  flex-wrap: wrap;
}
var {
  color: var(--muted);
}
.wide {
  grid-column: 1 / -1;
}
/* It floats, since rows that moved on focus would make the next click miss. */
.help {
  position: absolute;
  z-index: 2;
  top: calc(100% + 3px);
  right: 0;
  left: 0;
  display: none;
  padding: 5px 8px;
  border: 1px solid var(--line);
  border-radius: 5px;
  background: var(--window);
  box-shadow: 0 3px 10px rgb(0 0 0 / 15%);
  pointer-events: none;
}
.form-row:has(input:focus):not(:has(.error)) .help {
  display: block;
}
</style>
