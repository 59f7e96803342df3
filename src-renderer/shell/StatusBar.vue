<script setup lang="ts">
import { computed, ref } from 'vue';
import { unitLabel } from '../../src-solver/facade';
import { useJobs } from '../jobs/job-store';
import JobQueue from '../jobs/JobQueue.vue';
import { usePreview } from '../model/preview-store';
import { useProject } from '../model/project-store';
import { formatCount } from './format';
import { useUi } from './ui-store';

const [store, preview, jobs] = [useProject(), usePreview(), useJobs()];
const ui = useUi();
const isQueueOpen = ref(false);
/** The other screens have the queue in their side panel. */
const offersQueue = computed(() => jobs.all.length > 0 && (ui.screen === 'start' || ui.screen === 'model'));
const work = computed(() => {
  const job = jobs.current ?? jobs.all.at(0);
  const name = job?.kind === 'study' ? `Study: ${job.activity}` : job?.activity;
  return preview.activity ?? (job && { name, share: job.share });
});
const units = computed(() =>
  (['force', 'length', 'stress'] as const).map((quantity) => unitLabel(quantity, store.units)).join(', '),
);
</script>

<template>
  <footer class="row note">
    <span role="status" class="clip">{{ work?.name ?? 'Ready' }}</span>
    <progress v-if="work" :value="work.share" aria-label="Progress" />
    <button v-if="preview.activity" class="quiet" @click="preview.cancel()">Cancel</button>
    <button v-if="offersQueue" class="quiet" :aria-expanded="isQueueOpen" @click="isQueueOpen = !isQueueOpen">
      {{ jobs.all.length }} in the queue
    </button>
    <JobQueue v-if="offersQueue && isQueueOpen" class="queue" />
    <span class="grow" />
    <span v-if="preview.mesh">{{ formatCount(preview.mesh.elements.shapes.length) }} elements ·</span>
    <span v-if="store.opened">{{ units }}</span>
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
footer > progress {
  width: 140px;
}
.queue {
  position: fixed;
  z-index: 10;
  bottom: 28px;
  left: 8px;
  width: 300px;
  max-height: 60vh;
  overflow: auto;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--panel);
  box-shadow: var(--shadow);
  color: var(--text);
}
button {
  min-height: 20px;
  color: var(--accent);
}
</style>
