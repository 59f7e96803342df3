<script setup lang="ts">
import { computed } from 'vue';
import { hasEnded, unitLabel } from '../../src-solver/facade';
import { useJobs } from '../jobs/job-store';
import { usePreview } from '../model/preview-store';
import { useProject } from '../model/project-store';
import { useStudies } from '../studies/study-store';
import { formatCount } from './format';

const [store, preview, jobs] = [useProject(), usePreview(), useJobs()];
const studies = useStudies();
const ofStudy = computed(() => {
  const runs = studies.study?.isGoing ? studies.study.runs : [];
  const ended = runs.filter(hasEnded).length;
  return runs.length > 0 ? { name: `Study: ${ended} of ${runs.length} runs`, share: ended / runs.length } : undefined;
});
const work = computed(
  () => preview.activity ?? (jobs.current ? { name: jobs.current.activity, share: jobs.current.share } : ofStudy.value),
);
const units = computed(() =>
  (['force', 'length', 'stress'] as const).map((quantity) => unitLabel(quantity, store.units)).join(', '),
);
</script>

<template>
  <footer class="row note">
    <span role="status" class="clip">{{ work?.name ?? 'Ready' }}</span>
    <progress v-if="work" :value="work.share" aria-label="Progress" />
    <button v-if="preview.activity" class="quiet" @click="preview.cancel()">Cancel</button>
    <span class="grow" />
    <span v-if="preview.mesh">{{ formatCount(preview.mesh.elements.shapes.length) }} elements ·</span>
    <span>{{ units }}</span>
  </footer>
</template>

<style scoped>
footer {
  flex: none;
  height: 24px;
  padding: 0 12px;
  border-top: 1px solid var(--line);
  white-space: nowrap;
}
progress {
  width: 140px;
}
button {
  min-height: 20px;
  color: var(--accent);
}
</style>
