<script setup lang="ts">
/** The native menus' commands, for the browser form. */
import { Menu } from 'lucide-vue-next';
import { ref } from 'vue';
import { COMMANDS, MENUS } from '../../src-main/host/commands';
import { invoke, isEnabled, shortcutLabel } from './commands';
import IconButton from './IconButton.vue';

const isOpen = ref(false);
</script>

<template>
  <div class="anchor" @keydown.esc="isOpen = false">
    <IconButton :icon="Menu" label="Menu" :aria-expanded="isOpen" @click="isOpen = !isOpen" />
    <div v-if="isOpen" class="veil" @click="isOpen = false" />
    <nav v-if="isOpen" aria-label="Commands" @click="isOpen = false">
      <div v-for="menu in MENUS" :key="menu">
        <h2 class="heading">{{ menu }}</h2>
        <button
          v-for="{ id, label } in COMMANDS.filter((command) => command.menu === menu)"
          :key="id"
          class="quiet"
          :disabled="!isEnabled(id)"
          @click="invoke(id)"
        >
          {{ label }}<span class="note">{{ shortcutLabel(id) }}</span>
        </button>
      </div>
    </nav>
  </div>
</template>

<style scoped>
.anchor {
  position: relative;
}
.veil {
  position: fixed;
  z-index: 9;
  inset: 0;
}
nav {
  position: absolute;
  z-index: 10;
  top: 32px;
  display: flex;
  gap: 10px;
  padding: 10px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--panel);
  box-shadow: var(--shadow);
}
h2 {
  padding: 4px 11px;
}
nav button {
  display: flex;
  gap: 24px;
  justify-content: space-between;
  width: 100%;
}
</style>
