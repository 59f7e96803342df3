<script setup lang="ts">
import { Check, FileText, RotateCcw, Square, StepForward } from 'lucide-vue-next';
import { computed } from 'vue';
import type { StudyView } from '../../src-main/host/api';
import { hasEnded } from '../../src-solver/facade';
import CommandButton from '../shell/CommandButton.vue';
import { capitalise } from '../shell/format';
import { useUi } from '../shell/ui-store';
import ExhibitView from './ExhibitView.vue';
import { useStudies } from './study-store';
import StudyRuns from './StudyRuns.vue';

const { study } = defineProps<{ study: StudyView }>();
const [ui, studies] = [useUi(), useStudies()];
const ended = computed(() => study.runs.filter(hasEnded));
const lost = computed(() => ended.value.filter(({ state }) => state !== 'completed').map(({ name }) => name));
const isUnconfirmed = computed(() => study.results.calibration?.outcome?.parameters.some(({ ends }) => !ends));
const status = computed(() => {
  if (study.isOnCluster) return 'on the cluster';
  if (study.isGoing) return study.isWaiting ? 'waiting in the queue' : 'running';
  return study.status === 'stopped' ? 'ended' : study.status;
});
</script>

<template>
  <section class="panel" aria-label="Study results" tabindex="0">
    <div class="section head">
      <div class="row">
        <h2 class="clip" :title="study.folder">{{ studies.titleOf(study.folder) }}</h2>
        <span class="grow clip muted" role="status"
          >{{ capitalise(status) }}: {{ ended.length - lost.length }} of {{ study.runs.length }} runs completed</span
        >
        <button
          v-if="study.isGoing || study.isOnCluster"
          :disabled="studies.isStopping"
          @click="ui.attempt(studies.stop)"
        >
          <Square />{{ study.isOnCluster ? 'Cancel the jobs' : 'Stop the study' }}
        </button>
        <template v-if="!studies.isBusy">
          <button v-if="study.isOnCluster" @click="ui.attempt(() => studies.open(study.folder))">
            <StepForward />Watch again
          </button>
          <button
            v-else-if="study.status === 'unfinished' || isUnconfirmed"
            @click="ui.attempt(() => studies.advance(study.folder))"
          >
            <StepForward />Go on
          </button>
          <button v-if="lost.length > 0" @click="ui.attempt(() => studies.advance(study.folder, lost))">
            <RotateCcw />Retry {{ lost.length }}
          </button>
          <button v-if="study.results.calibration?.outcome?.parameters.length" @click="ui.attempt(studies.applyFit)">
            <Check />Use the fitted values
          </button>
        </template>
        <CommandButton command="report" :icon="FileText" text="Report" />
      </div>
      <p v-for="notice in study.progress.notices" :key="notice" class="note">{{ notice }}</p>
      <p v-if="study.progress.failure" class="error" role="alert">{{ study.progress.failure }}</p>
    </div>
    <div v-if="study.exhibits.length > 0" class="section exhibits">
      <ExhibitView v-for="(exhibit, index) in study.exhibits" :key="`${exhibit.type}${index}`" :exhibit="exhibit" />
    </div>
    <div class="section"><StudyRuns :study="study" /></div>
  </section>
</template>

<style scoped>
.head {
  position: sticky;
  z-index: 1;
  top: 0;
  padding-block: 6px;
  background: var(--panel);
}
h2 {
  font-size: 13.5px;
  font-weight: 600;
}
.exhibits {
  grid-auto-flow: dense;
  grid-template-columns: repeat(auto-fill, minmax(400px, 1fr));
  gap: 10px 20px;
}
:deep(.study-table) {
  width: 100%;
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
}
:deep(.study-table :is(caption, th, td)) {
  padding: 3px 12px 3px 0;
  text-align: left;
}
:deep(.study-table :is(th, td)) {
  border-bottom: 1px solid var(--line);
}
:deep(.study-table th) {
  color: var(--muted);
  font-weight: 400;
}
</style>
