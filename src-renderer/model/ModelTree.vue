<script setup lang="ts">
import { CircleAlert, Plus, TriangleAlert } from 'lucide-vue-next';
import { computed, nextTick } from 'vue';
import { valueAt } from '../../src-solver/facade';
import IconButton from '../shell/IconButton.vue';
import { usePreview } from './preview-store';
import { useProject } from './project-store';
import { itemAt, type TreeItem } from './tree';
import { addEntry, removeEntry } from './tree-actions';

const { items, current } = defineProps<{ items: TreeItem[]; current: TreeItem }>();
const [store, preview] = [useProject(), usePreview()];
const levels = computed(
  () => new Map([...preview.problems].reverse().map(({ path, level }) => [itemAt(items, path ?? []), level])),
);
/** The sections that have a row even when they are left to their defaults. The others are offered until they are used. */
const ALWAYS_LISTED = ['title', 'geometry', 'materials', 'regions', 'stages', 'monitors', 'method', 'accuracy'];
const isUsed = ({ path }: TreeItem): boolean =>
  ALWAYS_LISTED.includes(String(path[0])) || Object.keys(valueAt(store.document, path) ?? {}).length > 0;
const isListed = (item: TreeItem): boolean => item === current || levels.value.has(item) || isUsed(item);
const listed = computed(() => items.filter(isListed));
const offered = computed(() => items.filter((item) => !isListed(item)));

/** The button goes as its row appears, which takes over the focus. */
async function take(item: TreeItem, event: Event): Promise<void> {
  const tree = (event.currentTarget as HTMLElement).closest('nav');
  store.selected = item.path;
  await nextTick();
  tree?.querySelector<HTMLElement>('[aria-current="true"]')?.focus();
}

function moveFocus(event: KeyboardEvent, step: number): void {
  const rows = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('.item')];
  const next = rows[listed.value.indexOf(current) + step];
  next?.focus();
  next?.click();
}
</script>

<template>
  <nav
    class="panel"
    aria-label="Model tree"
    @keydown.up.prevent="moveFocus($event, -1)"
    @keydown.down.prevent="moveFocus($event, 1)"
  >
    <ul>
      <li v-for="item in listed" :key="item.path.join('\n')" class="row">
        <button
          class="quiet item grow"
          :class="{ top: item.depth === 0 }"
          :aria-current="item === current"
          :style="{ paddingLeft: `${8 + [0, 21, 21, 42][item.depth]}px` }"
          @click="store.selected = item.path"
          @keydown.delete="item.isRemovable && removeEntry(item)"
        >
          <component :is="item.icon" v-if="item.icon" class="muted" />
          <span class="clip name">{{ item.label }}</span>
          <span class="grow clip note detail">{{ item.detail }}</span>
          <CircleAlert v-if="levels.get(item) === 'error'" class="error" role="img" aria-label="has an error" />
          <TriangleAlert v-else-if="levels.has(item)" class="warning" role="img" aria-label="has a warning" />
        </button>
        <IconButton v-if="item.adds" :icon="Plus" :label="`Add ${item.adds}`" @click="addEntry(item)" />
      </li>
    </ul>
    <div v-if="offered.length > 0" class="offers" role="group" aria-label="Not in use">
      <h2 class="heading">Not in use</h2>
      <button v-for="item in offered" :key="item.label" class="note" @click="take(item, $event)">
        <Plus />{{ item.label }}
      </button>
    </div>
  </nav>
</template>

<style scoped>
nav {
  padding: 6px;
}
li {
  gap: 0;
}
button {
  min-height: 24px;
}
.item {
  flex: 1;
  justify-content: flex-start;
  padding-right: 6px;
}
.offers {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
  margin-top: 8px;
  padding: 10px 6px 6px;
  border-top: 1px solid var(--line);
}
.offers h2 {
  width: 100%;
  margin-bottom: 2px;
}
.offers button {
  gap: 3px;
  padding: 0 8px 0 5px;
  border-color: var(--line);
  border-radius: 12px;
}
.offers svg {
  width: 12px;
  height: 12px;
}
.top {
  font-weight: 550;
}
.name {
  flex: 0 1 auto;
}
.detail {
  font-weight: 400;
  text-align: right;
}
</style>
