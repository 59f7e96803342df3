<script setup lang="ts">
import { computed } from 'vue';
import type { StudyView } from '../../src-main/host/api';
import {
  failedChecks,
  formatNumber,
  formatQuantity,
  hasEnded,
  monitorQuantity,
  requireProject,
  runLabel,
  type Quantity,
  type RunState,
  type StudyRun,
} from '../../src-solver/facade';
import { useRuns } from '../results/run-store';
import { VERDICT_TONES } from '../results/verdict-store';
import { formatDuration } from '../shell/format';
import { useUi } from '../shell/ui-store';
import { useStudies } from './study-store';

const { study } = defineProps<{ study: StudyView }>();
const [ui, studies] = [useUi(), useStudies()];
const TONES: Partial<Record<RunState, string>> = { completed: 'good', stopped: 'warning', failed: 'error' };

const FIGURES = { peak: 'Peak', strength: 'Strength', fractureEnergy: 'Fracture energy', misfit: 'Misfit' };
type Figure = keyof typeof FIGURES;
/** A figure that no run gives has no column. */
const columns = computed(() =>
  (Object.keys(FIGURES) as Figure[]).filter((figure) => study.runs.some((run) => run.figures?.[figure] !== undefined)),
);
const project = requireProject(study.project);
const load = project.monitors[project.study && 'y' in project.study ? project.study.y : 'load'];
const quantities: Record<Exclude<Figure, 'misfit'>, Quantity> = {
  peak: load ? monitorQuantity(load) : 'force',
  strength: 'stress',
  fractureEnergy: 'energyPerArea',
};

function cellOf({ figures }: StudyRun, figure: Figure): string {
  const value = figures?.[figure];
  if (value === undefined) return '';
  return figure === 'misfit'
    ? `${formatNumber(100 * value, 3)}%`
    : formatQuantity(value, quantities[figure], project.units);
}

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
        <th v-for="figure in columns" :key="figure">{{ FIGURES[figure] }}</th>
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
        <td v-for="figure in columns" :key="figure" class="unbroken">{{ cellOf(run, figure) }}</td>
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
