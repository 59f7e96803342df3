<script setup lang="ts">
import { FileInput, FolderOpen, PencilRuler } from 'lucide-vue-next';
import { computed, ref, shallowRef } from 'vue';
import icon from '../../resources/icons/icon.svg';
import type { Overview } from '../../src-main/host/api';
import { call } from '../host';
import { useProject } from '../model/project-store';
import { BLANK_SHEET } from '../sketch/starts';
import CommandButton from './CommandButton.vue';
import { lastPart } from './format';
import { matches } from './gallery';
import { createProject, discardDraft, openProject, recoverDraft } from './project-lifecycle';
import StartGallery from './StartGallery.vue';
import { useUi } from './ui-store';

const ui = useUi();
const overview = shallowRef<Overview>();
const query = ref('');
const recent = computed(() => overview.value?.recent.filter(({ file, title }) => matches(query.value, file, title)));

async function refresh(): Promise<void> {
  const all = await call('overview', {});
  overview.value = { ...all, drafts: all.drafts.filter(({ id }) => id !== useProject().id) };
}
void ui.attempt(refresh);
</script>

<template>
  <div class="start">
    <aside>
      <div class="row brand">
        <img :src="icon" alt="" width="40" height="40" />
        <div>
          <h1>Fissura</h1>
          <p class="note">See how concrete cracks</p>
        </div>
      </div>
      <button @click="ui.attempt(() => createProject(BLANK_SHEET))"><PencilRuler />Blank sheet</button>
      <CommandButton command="importFile" :icon="FileInput" text="Import a specimen…" />
      <CommandButton command="open" :icon="FolderOpen" text="Open a project…" />
      <template v-if="overview?.drafts.length">
        <h2 class="heading warning">Unsaved work</h2>
        <div v-for="draft in overview.drafts" :key="draft.id" class="draft">
          <p class="clip">{{ draft.project.document.title || 'Untitled' }}</p>
          <p class="note">{{ new Date(draft.time).toLocaleString() }}</p>
          <div class="row">
            <button class="primary" @click="ui.attempt(() => recoverDraft(draft))">Recover</button>
            <button @click="ui.attempt(() => discardDraft(draft).then(refresh))">Discard</button>
          </div>
        </div>
      </template>
      <h2 class="heading">Recent</h2>
      <p v-if="overview?.recent.length === 0" class="note">Projects that you save will be listed here.</p>
      <ul>
        <li v-for="{ file, title } in recent" :key="file">
          <button class="quiet recent" :title="file" @click="ui.attempt(() => openProject(file))">
            <span class="clip">{{ title || lastPart(file) }}</span><span class="note clip">{{ file }}</span>
          </button>
        </li>
      </ul>
      <p class="note version">Version {{ overview?.version }}</p>
    </aside>
    <StartGallery v-model="query" :examples="overview?.examples ?? []" />
  </div>
</template>

<style scoped>
.start {
  display: grid;
  grid-template-columns: 290px minmax(0, 1fr);
  grid-template-rows: minmax(0, 1fr);
  height: 100%;
}
aside {
  display: flex;
  flex-direction: column;
  gap: 10px;
  padding: 24px 20px 14px;
  overflow: auto;
  border-right: 1px solid var(--line);
  background: var(--panel);
}
aside h2 {
  margin-top: 12px;
}
.brand {
  gap: 10px;
  margin-bottom: 10px;
}
h1 {
  font-size: 20px;
  font-weight: 650;
  line-height: 1.2;
}
.draft {
  display: grid;
  gap: 4px;
}
.recent {
  display: grid;
  gap: 0;
  justify-content: stretch;
  width: 100%;
  padding: 5px 8px;
  text-align: left;
}
.version {
  margin-top: auto;
}
</style>
