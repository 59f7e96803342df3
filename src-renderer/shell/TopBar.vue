<script setup lang="ts">
import {
  FileText,
  FolderOpen,
  Grid3x3,
  House,
  ListChecks,
  Moon,
  Play,
  Redo2,
  Save,
  Shapes,
  Square,
  Sun,
  Undo2,
} from 'lucide-vue-next';
import { isDesktop } from '../host';
import { useProject } from '../model/project-store';
import BrowserMenu from './BrowserMenu.vue';
import CommandButton from './CommandButton.vue';
import { useUi } from './ui-store';

const [ui, store] = [useUi(), useProject()];
</script>

<template>
  <header class="row">
    <BrowserMenu v-if="!isDesktop" />
    <CommandButton command="home" :icon="House" />
    <CommandButton command="open" :icon="FolderOpen" />
    <template v-if="store.opened">
      <CommandButton command="save" :icon="Save" />
      <span class="divider" />
      <CommandButton command="undo" :icon="Undo2" />
      <CommandButton command="redo" :icon="Redo2" />
      <span class="divider" />
      <button class="quiet tab" :aria-pressed="ui.screen === 'model'" @click="ui.screen = 'model'">Model</button>
      <button class="quiet tab" :aria-pressed="ui.screen === 'results'" @click="ui.screen = 'results'">Results</button>
      <button class="quiet tab" :aria-pressed="ui.screen === 'study'" @click="ui.screen = 'study'">Study</button>
      <h1 class="grow clip" :title="store.opened.saved?.file">
        {{ store.title }}<span v-if="store.isDirty || !store.opened.saved" class="muted"> · not saved</span>
      </h1>
      <CommandButton command="aggregates" :icon="Shapes" text="Place aggregates" />
      <CommandButton command="mesh" :icon="Grid3x3" text="Mesh" />
      <CommandButton command="check" :icon="ListChecks" text="Check" />
      <CommandButton command="run" :icon="Play" text="Run" class="primary" />
      <CommandButton command="stop" :icon="Square" text="Stop" />
      <span class="divider" />
      <CommandButton command="report" :icon="FileText" />
    </template>
    <span v-else class="grow" />
    <CommandButton command="theme" :icon="ui.theme === 'dark' ? Sun : Moon" />
  </header>
</template>

<style scoped>
header {
  flex: none;
  gap: 4px;
  height: 42px;
  padding: 0 8px;
  border-bottom: 1px solid var(--line);
}
h1 {
  padding: 0 12px;
  font-size: inherit;
  font-weight: 500;
  text-align: center;
}
.tab {
  font-weight: 600;
}
.divider {
  height: 20px;
  margin: 0 4px;
  border-left: 1px solid var(--line);
}
</style>
