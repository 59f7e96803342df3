<script setup lang="ts">
import { onMounted, ref } from 'vue';

defineProps<{ title: string; width?: number; cancelText?: string }>();
defineEmits<{ cancel: [] }>();
const dialog = ref<HTMLDialogElement>();
onMounted(() => dialog.value?.showModal());
</script>

<template>
  <dialog ref="dialog" :aria-label="title" :style="{ width: `${width ?? 440}px` }" @cancel.prevent="$emit('cancel')">
    <h2>{{ title }}</h2>
    <slot />
    <div class="row actions">
      <slot name="actions" />
      <button @click="$emit('cancel')">{{ cancelText ?? 'Cancel' }}</button>
    </div>
  </dialog>
</template>

<style scoped>
dialog {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 12px;
  padding: 18px;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--panel);
  box-shadow: var(--shadow);
  color: inherit;
  overflow-wrap: anywhere;
}
dialog::backdrop {
  background: rgb(10 14 20 / 40%);
}
h2 {
  font-size: 15px;
  font-weight: 600;
}
.actions {
  justify-content: flex-end;
}
</style>
