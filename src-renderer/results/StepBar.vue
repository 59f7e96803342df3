<script setup lang="ts">
import { ChevronLeft, ChevronRight, ChevronsRight, Pause, Play } from 'lucide-vue-next';
import { computed, onUnmounted, ref } from 'vue';
import IconButton from '../shell/IconButton.vue';
import { useRuns } from './run-store';

const PLAY_MS = 90;
const runs = useRuns();
const frames = computed(() => runs.run?.frames ?? []);
const position = computed(() =>
  Math.max(
    0,
    frames.value.findLastIndex((frame) => frame <= runs.step),
  ),
);
const timer = ref<ReturnType<typeof setInterval>>();

/** The last frame stands for the newest, so that a live run stays followed. */
function goTo(index: number): void {
  runs.chosenStep = index >= frames.value.length - 1 ? undefined : frames.value[Math.max(0, index)];
}

function pause(): void {
  timer.value = void clearInterval(timer.value);
}

function play(): void {
  if (runs.chosenStep === undefined) goTo(0);
  timer.value = setInterval(() => (runs.chosenStep === undefined ? pause() : goTo(position.value + 1)), PLAY_MS);
}
onUnmounted(pause);
</script>

<template>
  <div class="row bar">
    <IconButton
      :icon="timer ? Pause : Play"
      :label="timer ? 'Pause playback' : 'Play'"
      @click="timer ? pause() : play()"
    />
    <IconButton :icon="ChevronLeft" label="Previous step" @click="goTo(position - 1)" />
    <IconButton :icon="ChevronRight" label="Next step" @click="goTo(position + 1)" />
    <IconButton :icon="ChevronsRight" label="Last step" @click="goTo(Infinity)" />
    <input
      class="grow"
      type="range"
      aria-label="Step"
      :max="Math.max(0, frames.length - 1)"
      :value="position"
      @input="goTo(Number(($event.target as HTMLInputElement).value))"
    />
    <span class="muted count">Step {{ frames[position] ?? 0 }} of {{ runs.run?.history.rows.at(-1)?.[0] ?? 0 }}</span>
  </div>
</template>

<style scoped>
.bar {
  flex: none;
  gap: 2px;
  padding: 3px 10px 3px 6px;
  border-top: 1px solid var(--line);
  background: var(--panel);
}
.count {
  min-width: 104px;
  text-align: right;
}
</style>
