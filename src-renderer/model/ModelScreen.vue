<script setup lang="ts">
import { Pane } from 'splitpanes';
import { computed } from 'vue';
import SplitView from '../shell/SplitView.vue';
import ModelTree from './ModelTree.vue';
import ModelViewport from './ModelViewport.vue';
import ProblemList from './ProblemList.vue';
import { useProject } from './project-store';
import PropertyPanel from './PropertyPanel.vue';
import { buildTree, itemAt } from './tree';

const store = useProject();
const items = computed(() => buildTree(store.resolved));
const current = computed(() => itemAt(items.value, store.selected));
const [treeSize, panelSize] = [250, 360].map((pixels) => (100 * pixels) / innerWidth);
</script>

<template>
  <SplitView>
    <Pane :size="treeSize" :min-size="10"><ModelTree :items="items" :current="current" /></Pane>
    <Pane :size="100 - treeSize - panelSize" :min-size="20" class="column">
      <ModelViewport class="grow" :item="current" />
      <ProblemList :items="items" />
    </Pane>
    <Pane :size="panelSize" :min-size="15"><PropertyPanel :key="current.path.join('\n')" :item="current" /></Pane>
  </SplitView>
</template>
