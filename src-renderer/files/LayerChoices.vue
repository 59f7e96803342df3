<script setup lang="ts">
/** Which layers of a drawing are used, and for what. */
import { reactive, watch } from 'vue';
import type { SpecimenOptions } from '../../src-solver/facade';

const { layers } = defineProps<{ layers: string[] }>();
const emit = defineEmits<{ change: [keys: SpecimenOptions] }>();
const ROLES = { layers: 'outline and holes', grainLayers: 'grains', regionLayers: 'a region' };
type Role = keyof typeof ROLES;

const choices = reactive(layers.map((name) => ({ name, isUsed: true, role: 'layers' as Role })));
watch(choices, () => {
  const named = (role: Role): string[] =>
    choices.filter((one) => one.isUsed && one.role === role).map(({ name }) => name);
  const inner = (['grainLayers', 'regionLayers'] as const).filter((role) => named(role).length > 0);
  emit('change', { layers: named('layers'), ...Object.fromEntries(inner.map((role) => [role, named(role)])) });
});
</script>

<template>
  <fieldset>
    <legend class="muted">Layers</legend>
    <template v-for="choice in choices" :key="choice.name">
      <label class="row"><input v-model="choice.isUsed" type="checkbox" /> {{ choice.name }}</label>
      <select v-model="choice.role" :aria-label="`What ${choice.name} holds`" :disabled="!choice.isUsed">
        <option v-for="(text, role) in ROLES" :key="role" :value="role">{{ text }}</option>
      </select>
    </template>
  </fieldset>
</template>

<style scoped>
fieldset {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 4px 14px;
  max-height: 200px;
  overflow: auto;
  margin: 0;
  border: 1px solid var(--line);
  border-radius: 5px;
}
</style>
