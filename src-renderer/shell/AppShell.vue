<script setup lang="ts">
import { X } from 'lucide-vue-next';
import { watchEffect } from 'vue';
import type { HostEvent } from '../../src-main/host/api';
import { call, isDesktop, listenToHost } from '../host';
import { deliverJobMessage } from '../jobs/job-channel';
import { useJobs } from '../jobs/job-store';
import ModelScreen from '../model/ModelScreen.vue';
import { useProject } from '../model/project-store';
import ResultsScreen from '../results/ResultsScreen.vue';
import StudyScreen from '../studies/StudyScreen.vue';
import { invoke, onKey } from './commands';
import { openDropped } from './drop';
import IconButton from './IconButton.vue';
import { trackTyping } from './field-undo';
import { keepDrafts, mayLeave, openProject } from './project-lifecycle';
import StartPage from './StartPage.vue';
import StatusBar from './StatusBar.vue';
import TopBar from './TopBar.vue';
import { useUi } from './ui-store';

const [ui, store, jobs] = [useUi(), useProject(), useJobs()];

async function onHostEvent(event: HostEvent): Promise<void> {
  if (event.type === 'job') deliverJobMessage(event.id, event.message);
  else if (event.type === 'queue') jobs.receive(event);
  else if (event.type === 'command') invoke(event.command);
  else if (event.type === 'open') await openProject(event.file);
  else if (ui.dialogs.length === 0) {
    (document.activeElement as HTMLElement | null)?.blur();
    if (await mayLeave()) await call('closeWindow', {});
  }
}

listenToHost(
  (event) => void ui.attempt(() => onHostEvent(event)),
  (message) => ui.tell(message, 'error'),
);
keepDrafts();
trackTyping();
addEventListener('keydown', onKey);
if (!isDesktop) addEventListener('beforeunload', (event) => store.isDirty && event.preventDefault());
watchEffect(() => (document.title = store.opened ? `${store.isDirty ? '• ' : ''}${store.title} – Fissura` : 'Fissura'));
void ui.attempt(async () => {
  const { requested, drafts } = await call('overview', {});
  if (requested && !drafts.some(({ project }) => project.saved?.file === requested)) await openProject(requested);
});

function onDrop(event: DragEvent): void {
  const file = event.dataTransfer?.files[0];
  if (file) void ui.attempt(() => openDropped(file));
}
</script>

<template>
  <div class="column" @dragover.prevent @drop.prevent="onDrop">
    <TopBar />
    <main class="grow">
      <StartPage v-if="ui.screen === 'start'" />
      <ModelScreen v-if="store.opened" v-show="ui.screen === 'model'" :key="store.id" />
      <ResultsScreen v-if="store.opened && ui.screen === 'results'" :key="store.id" />
      <StudyScreen v-if="store.opened && ui.screen === 'study'" :key="store.id" />
    </main>
    <StatusBar v-if="store.opened || jobs.all.length > 0" />
    <div class="toasts">
      <div
        v-for="toast in ui.toasts"
        :key="toast.id"
        class="row toast"
        :class="{ failure: toast.level === 'error' }"
        role="alert"
      >
        <span class="grow">{{ toast.text }}</span>
        <IconButton :icon="X" label="Dismiss" @click="ui.dismiss(toast.id)" />
      </div>
    </div>
    <component
      :is="dialog.component"
      v-for="dialog in ui.dialogs"
      :key="dialog.id"
      v-bind="dialog.props"
      @close="dialog.close"
    />
  </div>
</template>

<style scoped>
.toasts {
  position: fixed;
  z-index: 20;
  bottom: 36px;
  left: 50%;
  display: grid;
  gap: 6px;
  width: 520px;
  translate: -50%;
}
.toast {
  padding: 8px 8px 8px 14px;
  border: 1px solid var(--line);
  border-left: 3px solid var(--accent);
  border-radius: 6px;
  background: var(--panel);
  box-shadow: var(--shadow);
  overflow-wrap: anywhere;
}
.failure {
  border-left-color: var(--error);
}
</style>
