<script setup lang="ts">
/** Resizable panes whose dividers tell a screen reader where they stand, which the library leaves out. */
import { Splitpanes } from 'splitpanes';
import { nextTick, ref } from 'vue';

const { horizontal } = defineProps<{ horizontal?: boolean }>();
const panes = ref<{ $el: HTMLElement }>();

async function describeDividers(): Promise<void> {
  await nextTick();
  for (const divider of panes.value?.$el.querySelectorAll(':scope > .splitpanes__splitter') ?? []) {
    const { width, height } = (divider.previousElementSibling as HTMLElement).style;
    divider.setAttribute('aria-valuenow', String(Math.round(parseFloat(horizontal ? height : width) || 50)));
    divider.setAttribute('aria-label', 'Pane divider');
  }
}
</script>

<template>
  <Splitpanes
    ref="panes"
    :horizontal="horizontal"
    :maximize-panes="false"
    @ready="describeDividers"
    @resized="describeDividers"
    ><slot
  /></Splitpanes>
</template>
