<script setup lang="ts">
import { describeObstacle, methodTitle } from '../../src-solver/facade';
import { useMethods } from './method-store';

const methods = useMethods();
</script>

<template>
  <select
    aria-label="Method"
    :value="methods.current"
    @change="methods.choose(($event.target as HTMLSelectElement).value)"
  >
    <option v-for="[type, { obstacle }] in methods.outcomes" :key="type" :value="type" :disabled="!!obstacle">
      {{ methodTitle(type) }}{{ obstacle ? ` – ${describeObstacle(obstacle)}` : '' }}
    </option>
  </select>
</template>
