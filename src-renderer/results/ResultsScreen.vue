<script setup lang="ts">
import { Play } from 'lucide-vue-next';
import { Pane } from 'splitpanes';
import { useJobs } from '../jobs/job-store';
import JobQueue from '../jobs/JobQueue.vue';
import CommandButton from '../shell/CommandButton.vue';
import SplitView from '../shell/SplitView.vue';
import ChartPanel from './ChartPanel.vue';
import { useDisplay } from './display-store';
import DisplayControls from './DisplayControls.vue';
import ResultView from './ResultView.vue';
import { useRuns } from './run-store';
import RunFigures from './RunFigures.vue';
import RunList from './RunList.vue';
import RunVerdict from './RunVerdict.vue';
import StepBar from './StepBar.vue';

const [runs, jobs, displays] = [useRuns(), useJobs(), useDisplay()];
const sideSize = (100 * 250) / innerWidth;
</script>

<template>
  <SplitView>
    <Pane :size="sideSize" :min-size="10">
      <div class="panel" tabindex="-1">
        <JobQueue />
        <RunList />
        <RunFigures v-if="runs.run" :key="runs.run.folder" :run="runs.run" />
        <RunVerdict v-if="runs.run" :run="runs.run" />
      </div>
    </Pane>
    <Pane :size="100 - 2 * sideSize" :min-size="30">
      <SplitView v-if="runs.run" horizontal>
        <Pane :size="62" :min-size="20" class="column">
          <div class="grow views">
            <ResultView v-for="(_, index) in displays.views" :key="index" :index="index" class="grow" />
          </div>
          <StepBar />
        </Pane>
        <Pane :size="38" :min-size="12"><ChartPanel :run="runs.run" /></Pane>
      </SplitView>
      <div v-else-if="jobs.current" class="empty">{{ jobs.current.activity }}…</div>
      <div v-else class="empty">
        <p>This project has not been run yet.</p>
        <CommandButton command="run" :icon="Play" text="Run it" class="primary" />
      </div>
    </Pane>
    <Pane :size="sideSize" :min-size="10"
      ><div class="panel"><DisplayControls v-if="runs.run" /></div
    ></Pane>
  </SplitView>
</template>

<style scoped>
.views {
  display: flex;
  gap: 1px;
  background: var(--line);
}
</style>
