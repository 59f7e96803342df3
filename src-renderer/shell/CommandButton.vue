<script setup lang="ts">
import { computed, type Component } from 'vue';
import { COMMANDS, type CommandId } from '../../src-main/host/commands';
import { invoke, isEnabled, shortcutLabel } from './commands';

const { command } = defineProps<{ command: CommandId; icon: Component; text?: string }>();
const label = computed(() => COMMANDS.find(({ id }) => id === command)?.label.replace('…', '') ?? '');
const hint = computed(() => (shortcutLabel(command) ? `${label.value} (${shortcutLabel(command)})` : label.value));
</script>

<template>
  <button
    :class="{ icon: !text }"
    :aria-label="text ? undefined : label"
    :title="hint"
    :disabled="!isEnabled(command)"
    @click="invoke(command)"
  >
    <component :is="icon" />{{ text }}
  </button>
</template>
