<script setup lang="ts">
/** Stands in for the system's dialog in a browser, which cannot show the files of the machine that solves. */
import { ArrowUp, File as FileIcon, Folder } from 'lucide-vue-next';
import { computed, ref, shallowRef } from 'vue';
import type { FileChoice, FolderListing } from '../../src-main/host/api';
import { messageOf } from '../../src-solver/facade';
import { call } from '../host';
import { lastPart } from './format';
import IconButton from './IconButton.vue';
import ModalDialog from './ModalDialog.vue';

const { choice } = defineProps<{ choice: FileChoice }>();
const emit = defineEmits<{ close: [file?: string] }>();
const listing = shallowRef<FolderListing>();
const name = ref(choice.mode === 'save' ? lastPart(choice.suggestion ?? '') : '');
const problem = ref('');
const confirmed = ref('');

const isWanted = (file: string): boolean =>
  choice.extensions.some((extension) => file.toLowerCase().endsWith(`.${extension.toLowerCase()}`));
const entries = computed(() => listing.value?.entries.filter((entry) => entry.isFolder || isWanted(entry.name)) ?? []);
const pathOf = (entry: string): string =>
  /^([\\/]|\w:)/.test(entry)
    ? entry
    : [listing.value?.folder.replace(/[\\/]$/, ''), entry].join(listing.value?.separator);
const folderOf = (path: string): string | undefined => path.slice(0, -lastPart(path).length) || undefined;

async function list(folder?: string): Promise<FolderListing | undefined> {
  problem.value = '';
  return call('listFolder', { folder }).catch((error: unknown) => void (problem.value = messageOf(error)));
}

async function enter(folder?: string): Promise<void> {
  listing.value = (await list(folder)) ?? listing.value;
}

async function submit(): Promise<void> {
  const file = pathOf(
    choice.mode === 'open' || isWanted(name.value) ? name.value : `${name.value}.${choice.extensions[0]}`,
  );
  const siblings = await list(folderOf(file));
  if (!siblings) return;
  if (
    choice.mode === 'open' ||
    confirmed.value === file ||
    !siblings.entries.some((entry) => entry.name === lastPart(file))
  )
    return emit('close', file);
  confirmed.value = file;
  problem.value = `${lastPart(file)} exists. Press Save again to replace it.`;
}

void enter(folderOf(choice.suggestion ?? ''));
</script>

<template>
  <ModalDialog :title="choice.title" :width="560" @cancel="emit('close')">
    <div class="row">
      <IconButton :icon="ArrowUp" label="Parent folder" @click="enter(listing?.parent)" />
      <input
        type="text"
        aria-label="Folder"
        :value="listing?.folder"
        @change="enter(($event.target as HTMLInputElement).value)"
      />
    </div>
    <ul class="entries" tabindex="0" aria-label="Files">
      <li v-for="entry in entries" :key="entry.name">
        <button
          class="quiet"
          :aria-current="entry.name === name"
          @click="entry.isFolder ? enter(pathOf(entry.name)) : (name = entry.name)"
          @dblclick="entry.isFolder || submit()"
        >
          <component :is="entry.isFolder ? Folder : FileIcon" /><span class="clip">{{ entry.name }}</span>
        </button>
      </li>
    </ul>
    <label class="row">Name <input v-model="name" type="text" autofocus @keydown.enter="name && submit()" /></label>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    <template #actions>
      <button class="primary" :disabled="!name" @click="submit">{{ choice.mode === 'open' ? 'Open' : 'Save' }}</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.entries {
  height: 260px;
  overflow: auto;
  border: 1px solid var(--line);
  border-radius: 5px;
  background: var(--field);
}
.entries button {
  justify-content: flex-start;
  width: 100%;
}
</style>
