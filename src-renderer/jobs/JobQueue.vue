<script setup lang="ts">
import { Pause, Play, Square, X } from 'lucide-vue-next';
import { formatDuration } from '../shell/format';
import IconButton from '../shell/IconButton.vue';
import { useJobs, type QueuedRun } from './job-store';

const jobs = useJobs();

function statusOf({ state, activity, secondsLeft }: QueuedRun): string {
  if (state === 'paused' || state === 'stopping') return state === 'paused' ? 'Paused' : 'Stopping…';
  return secondsLeft === undefined ? activity : `${activity} · about ${formatDuration(Math.ceil(secondsLeft))} left`;
}
</script>

<template>
  <section v-if="jobs.runs.length > 0" class="section" aria-label="Queue">
    <h2 class="heading">Queue</h2>
    <div v-for="run in jobs.runs" :key="run.id">
      <div class="row">
        <span class="grow clip">{{ run.title || 'Untitled' }}</span>
        <IconButton v-if="run.state === 'waiting'" :icon="X" label="Remove from the queue" @click="jobs.stop(run)" />
        <template v-else>
          <IconButton
            :icon="run.state === 'paused' ? Play : Pause"
            :label="run.state === 'paused' ? 'Continue' : 'Pause'"
            @click="jobs.togglePause()"
          />
          <IconButton :icon="Square" label="Stop this run" hint="Stop; it can be resumed" @click="jobs.stop(run)" />
        </template>
      </div>
      <progress v-if="run.state !== 'waiting'" :value="run.share" aria-label="Progress of the run" />
      <p class="note">{{ statusOf(run) }}</p>
    </div>
  </section>
</template>
