<script setup lang="ts">
import type { StudyView } from '../../src-main/host/api';
import { failedChecks, hasEnded, runLabel, type RunState, type StudyRun } from '../../src-solver/facade';
import { useRuns } from '../results/run-store';
import { VERDICT_TONES } from '../results/verdict-store';
import { formatDuration } from '../shell/format';
import { useUi } from '../shell/ui-store';
import { useStudies } from './study-store';

defineProps<{ study: StudyView }>();
const [ui, studies] = [useUi(), useStudies()];
const TONES: Partial<Record<RunState, string>> = { completed: 'good', stopped: 'warning', failed: 'error' };

async function view({ folder }: StudyRun): Promise<void> {
  await useRuns().include(folder);
  ui.screen = 'results';
}
</script>

<template>
  <table class="study-table">
    <caption class="heading">
      Runs
    </caption>
    <thead>
      <tr>
        <th>Run</th>
        <th>Model</th>
        <th>Status</th>
        <th>Verdict</th>
        <th>Time</th>
        <th>Actions</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="run in study.runs" :key="run.name">
        <td>{{ run.name }}</td>
        <td class="model">{{ runLabel(run) }}</td>
        <td v-if="study.progress.activities[run.name]">
          {{ study.progress.activities[run.name].text }}
          <progress
            v-if="study.progress.activities[run.name].share"
            :value="study.progress.activities[run.name].share"
            :aria-label="`Run ${run.name}`"
          />
        </td>
        <td v-else>
          <span :class="TONES[run.state]">{{ run.state }}</span>
          <span v-if="hasEnded(run) && run.state !== 'completed'" class="note">: {{ run.reason }}</span>
        </td>
        <td>
          <span
            v-if="run.summary?.verdict"
            :class="VERDICT_TONES[run.summary.verdict]"
            :title="failedChecks(run.summary)[0]?.message"
            >{{ run.summary.verdict }}</span
          >
        </td>
        <td class="unbroken">{{ run.summary && formatDuration(run.summary.seconds.total) }}</td>
        <td class="unbroken">
          <button
            v-if="run.summary"
            class="quiet"
            :aria-label="`View run ${run.name}`"
            @click="ui.attempt(() => view(run))"
          >
            View
          </button>
          <button
            v-if="hasEnded(run) && run.state !== 'completed'"
            class="quiet"
            :aria-label="`Retry run ${run.name}`"
            :disabled="studies.isBusy"
            @click="ui.attempt(() => studies.advance(study.folder, [run.name]))"
          >
            Retry
          </button>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.model {
  min-width: 160px;
}
.unbroken {
  white-space: nowrap;
}
button {
  min-height: 20px;
  padding: 0 6px;
  color: var(--accent);
}
progress {
  width: 90px;
  margin-left: 6px;
  vertical-align: middle;
}
</style>
