<script setup lang="ts">
import ModalDialog from './ModalDialog.vue';

defineProps<{ title: string; text: string; answers: string[] }>();
defineEmits<{ close: [answer?: string] }>();
</script>

<template>
  <ModalDialog :title="title" @cancel="$emit('close')">
    <p>{{ text }}</p>
    <template #actions>
      <button
        v-for="(answer, index) in answers"
        :key="answer"
        :class="{ primary: index === 0 }"
        @click="$emit('close', answer)"
      >
        {{ answer }}
      </button>
    </template>
  </ModalDialog>
</template>
