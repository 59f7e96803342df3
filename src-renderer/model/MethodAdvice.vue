<script setup lang="ts">
import { computed, ref } from 'vue';
import { describeObstacle, methodTitle, QUESTIONS, recommend, type Question } from '../../src-solver/facade';
import { useMethods } from './method-store';
import { useProject } from './project-store';

const [store, methods] = [useProject(), useMethods()];
const asked = ref<Question | ''>('');
const advice = computed(() => (asked.value ? recommend(store.document, asked.value) : undefined));
</script>

<template>
  <div class="section">
    <select v-model="asked" aria-label="Question">
      <option value="">What do you want to know?</option>
      <option v-for="(title, key) in QUESTIONS" :key="key" :value="key">{{ title }}</option>
    </select>
    <template v-if="advice">
      <p class="note">
        <strong>{{ methodTitle(advice.method) }}.</strong> {{ advice.reason }}
      </p>
      <p v-if="advice.obstacle" class="note warning">
        Not yet: {{ describeObstacle(advice.obstacle) }}. {{ advice.obstacle.remedy }}.
      </p>
      <button v-else-if="advice.method !== methods.current" @click="methods.choose(advice.method)">Use it</button>
    </template>
  </div>
  <div v-if="methods.notes.length > 0" class="section" role="status">
    <h3 class="heading">Derived for this method</h3>
    <p v-for="line in methods.notes" :key="line" class="note">{{ line }}</p>
  </div>
</template>
