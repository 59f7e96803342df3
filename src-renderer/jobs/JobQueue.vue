<script setup lang="ts">
import { Pause, Play, Square, X } from 'lucide-vue-next';
import { formatDuration } from '../shell/format';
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
        <button
          v-if="run.state === 'waiting'"
          class="icon"
          aria-label="Remove from the queue"
          title="Remove from the queue"
          @click="jobs.stop(run)"
        >
          <X />
        </button>
        <template v-else>
          <button
            class="icon"
            :aria-label="run.state === 'paused' ? 'Continue' : 'Pause'"
            :title="run.state === 'paused' ? 'Continue' : 'Pause'"
            @click="jobs.togglePause()"
          >
            <component :is="run.state === 'paused' ? Play : Pause" />
          </button>
          <button class="icon" aria-label="Stop this run" title="Stop; it can be resumed" @click="jobs.stop(run)">
            <Square />
          </button>
        </template>
      </div>
      <progress v-if="run.state !== 'waiting'" :value="run.share" aria-label="Progress of the run" />
      <p class="note">{{ statusOf(run) }}</p>
    </div>
  </section>
</template>
