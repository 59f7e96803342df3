<script setup lang="ts">
import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-vue-next';
import { computed } from 'vue';
import { capitalise, formatCount } from '../shell/format';
import { describePath, inFormWords } from './forms/wording';
import { usePreview } from './preview-store';
import { useProject } from './project-store';
import { itemAt, type TreeItem } from './tree';

defineProps<{ items: TreeItem[] }>();
const [store, preview] = [useProject(), usePreview()];
const problems = computed(() =>
  [...store.refusedEntries.map((entry) => ({ ...entry, level: 'error' as const })), ...preview.problems].map((one) =>
    inFormWords(store.document, one),
  ),
);
</script>

<template>
  <section v-if="problems.length > 0 || preview.report" class="panel" aria-label="Problems">
    <p v-if="preview.report && store.refusedEntries.length === 0" class="row entry">
      <CircleCheck class="good" />
      Ready to run: {{ formatCount(preview.report.unknowns) }} unknowns, about
      {{ formatCount(preview.report.memoryMB) }} MB of memory.
    </p>
    <button
      v-for="({ path, level, problem, remedy, file, line }, index) in problems"
      :key="index"
      class="quiet entry"
      @click="store.selected = path ?? []"
    >
      <component :is="level === 'error' ? CircleAlert : TriangleAlert" :class="level" role="img" :aria-label="level" />
      <span>
        <strong>{{ path ? itemAt(items, path).label : [file, line].filter(Boolean).join(', line ') }}</strong>
        <span v-if="path && path.length > itemAt(items, path).path.length" class="muted">
          › {{ describePath(store.document, path, itemAt(items, path).path.length) }}</span
        >: {{ capitalise(problem) }}.
        <span class="muted">{{ remedy }}.</span>
      </span>
    </button>
  </section>
</template>

<style scoped>
section {
  flex: none;
  height: auto;
  max-height: 140px;
  padding: 4px;
  border-top: 1px solid var(--line);
}
.entry {
  gap: 8px;
  justify-content: flex-start;
  width: 100%;
  padding: 4px 8px;
  text-align: left;
  white-space: normal;
  overflow-wrap: anywhere;
}
strong {
  font-weight: 600;
}
</style>
