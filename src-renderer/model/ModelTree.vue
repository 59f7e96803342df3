<script setup lang="ts">
import { CircleAlert, Plus, TriangleAlert } from 'lucide-vue-next';
import { computed } from 'vue';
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

function moveFocus(event: KeyboardEvent, step: number): void {
  const rows = [...(event.currentTarget as HTMLElement).querySelectorAll<HTMLElement>('.item')];
  const next = rows[items.indexOf(current) + step];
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
      <li v-for="item in items" :key="item.path.join('\n')" class="row">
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
