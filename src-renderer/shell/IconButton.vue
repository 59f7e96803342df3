<script setup lang="ts">
import type { Component } from 'vue';

/** `label` names it for a screen reader, and is its tooltip too unless there is a `hint`. */
defineProps<{ icon: Component; label: string; hint?: string }>();
</script>

<template>
  <button class="icon" :aria-label="label" :title="hint ?? label"><component :is="icon" /></button>
</template>
