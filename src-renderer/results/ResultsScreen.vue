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
// They are read once, since the panes keep their own sizes while they are on show.
const { across = [sideSize, 100 - 2 * sideSize, sideSize], down = [62, 38] } = displays.settings.paneSizes;

function keep(split: 'across' | 'down', { panes }: { panes: { size: number }[] }): void {
  displays.settings.paneSizes[split] = panes.map(({ size }) => size);
}
</script>

<template>
  <SplitView @resized="keep('across', $event)">
    <Pane :size="across[0]" :min-size="10">
      <div class="panel" tabindex="-1">
        <JobQueue />
        <RunList />
        <RunFigures v-if="runs.run" :key="runs.run.folder" :run="runs.run" />
        <RunVerdict v-if="runs.run" :run="runs.run" />
      </div>
    </Pane>
    <Pane :size="across[1]" :min-size="30">
      <SplitView v-if="runs.run" horizontal @resized="keep('down', $event)">
        <Pane :size="down[0]" :min-size="20" class="column">
          <div class="grow views">
            <ResultView v-for="(_, index) in displays.views" :key="index" :index="index" class="grow" />
          </div>
          <StepBar />
        </Pane>
        <Pane :size="down[1]" :min-size="12"><ChartPanel :run="runs.run" /></Pane>
      </SplitView>
      <div v-else-if="jobs.current" class="empty">{{ jobs.current.activity }}…</div>
      <div v-else class="empty">
        <p>This project has not been run yet.</p>
        <CommandButton command="run" :icon="Play" text="Run it" class="primary" />
      </div>
    </Pane>
    <Pane :size="across[2]" :min-size="10"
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
