<script setup lang="ts">
/** A labelled list. Its empty choice, if it has words for one, stands for undefined. */
defineProps<{ label: string; options: readonly (string | readonly [value: string, text: string])[]; empty?: string }>();
const chosen = defineModel<string>();
</script>

<template>
  <label class="labelled">
    {{ label }}
    <select
      :aria-label="label"
      :value="chosen ?? ''"
      @change="chosen = ($event.target as HTMLSelectElement).value || undefined"
    >
      <option v-if="empty" value="">{{ empty }}</option>
      <option
        v-for="[value, text] in options.map((one) => (typeof one === 'string' ? [one, one] : one))"
        :key="value"
        :value="value"
      >
        {{ text }}
      </option>
    </select>
  </label>
</template>
