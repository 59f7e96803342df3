<script setup lang="ts">
import { FileInput, FolderOpen } from 'lucide-vue-next';
import { shallowRef } from 'vue';
import icon from '../../resources/icons/icon.svg';
import type { Overview } from '../../src-main/host/api';
import { TEMPLATES } from '../../src-solver/facade';
import { call } from '../host';
import { useProject } from '../model/project-store';
import CommandButton from './CommandButton.vue';
import { lastPart } from './format';
import { createProject, openProject, recoverDraft } from './project-lifecycle';
import TemplateSketch from './TemplateSketch.vue';
import { useUi } from './ui-store';

const PICTURES = import.meta.glob<string>('../../resources/examples/*.png', { eager: true, import: 'default' });
const ui = useUi();
const overview = shallowRef<Overview>();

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
      <CommandButton command="importFile" :icon="FileInput" text="Import a specimen…" />
      <CommandButton command="open" :icon="FolderOpen" text="Open a project…" />
      <template v-if="overview?.drafts.length">
        <h2 class="heading warning">Unsaved work</h2>
        <div v-for="draft in overview.drafts" :key="draft.id" class="draft">
          <p class="clip">{{ draft.project.document.title || 'Untitled' }}</p>
          <p class="note">{{ new Date(draft.time).toLocaleString() }}</p>
          <div class="row">
            <button class="primary" @click="ui.attempt(() => recoverDraft(draft))">Recover</button>
            <button @click="ui.attempt(() => call('discardDraft', { id: draft.id }).then(refresh))">Discard</button>
          </div>
        </div>
      </template>
      <h2 class="heading">Recent</h2>
      <p v-if="overview?.recent.length === 0" class="note">Projects that you save will be listed here.</p>
      <ul>
        <li v-for="{ file, title } in overview?.recent" :key="file">
          <button class="quiet recent" :title="file" @click="ui.attempt(() => openProject(file))">
            <span class="clip">{{ title || lastPart(file) }}</span><span class="note clip">{{ file }}</span>
          </button>
        </li>
      </ul>
      <p class="note version">Version {{ overview?.version }}</p>
    </aside>
    <div class="gallery">
      <h2 class="heading">New from a standard test</h2>
      <div class="cards">
        <button
          v-for="{ name, description, document } in TEMPLATES"
          :key="name"
          class="card"
          @click="ui.attempt(() => createProject(document))"
        >
          <TemplateSketch :document="document" class="picture" />
          <strong>{{ document.title }}</strong><span class="note">{{ description }}</span>
        </button>
      </div>
      <h2 class="heading">Examples</h2>
      <div class="cards">
        <button
          v-for="{ name, title, description } in overview?.examples"
          :key="name"
          class="card"
          :title="description"
          @click="ui.attempt(() => openProject(name))"
        >
          <img :src="PICTURES[`../../resources/examples/${name}.png`] ?? icon" alt="" class="picture" />
          <strong>{{ title }}</strong><span class="note">{{ description }}</span>
        </button>
      </div>
    </div>
  </div>
</template>

<style scoped>
.start {
  display: grid;
  grid-template-columns: 290px 1fr;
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
.gallery {
  padding: 20px 28px;
  overflow: auto;
}
.cards {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr));
  gap: 12px;
  margin: 10px 0 20px;
}
.card {
  flex-direction: column;
  gap: 2px;
  align-items: stretch;
  justify-content: flex-start;
  padding: 0 0 10px;
  overflow: hidden;
  border-color: var(--line);
  border-radius: 8px;
  text-align: left;
  white-space: normal;
}
.card:hover:enabled {
  border-color: var(--accent);
  background: var(--panel);
}
.card > :not(.picture) {
  padding: 0 12px;
}
.card strong {
  font-weight: 600;
}
.card .note {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
.picture {
  width: 100%;
  height: clamp(100px, 17vh, 220px);
  margin-bottom: 6px;
  border-bottom: 1px solid var(--line);
  background: var(--canvas);
}
img.picture {
  /* The pictures have a white ground in either theme. */
  background: #fff;
  object-fit: contain;
}
</style>
