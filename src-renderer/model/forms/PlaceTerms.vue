<script setup lang="ts">
/** The places that a union or a difference is made of. */
import { Plus, X } from 'lucide-vue-next';
import { computed } from 'vue';
import { childOf, type Json, type KeyPath } from '../../../src-solver/facade';
import IconButton from '../../shell/IconButton.vue';
import { placeOf, termsOf } from '../place-edits';
import FormValue from './FormValue.vue';
import { useKey } from './use-key';

type Side = 'of' | 'without';

const { path } = defineProps<{ path: KeyPath }>();
const { value, set } = useKey(() => path);
const terms = computed(() => termsOf(value.value));
const lists = computed((): { side: Side; title: string; at: KeyPath }[] => {
  if (Array.isArray(value.value)) return [{ side: 'of', title: 'All of', at: path }];
  if (childOf(value.value, 'type') !== 'difference') return [];
  return [
    { side: 'of', title: 'All of', at: [...path, 'of'] },
    { side: 'without', title: 'Without', at: [...path, 'without'] },
  ];
});

function change(side: Side, parts: Json[]): void {
  set(side === 'of' ? placeOf(parts, terms.value.without) : placeOf(terms.value.of, parts));
}
</script>

<template>
  <div v-for="{ side, title, at } in lists" :key="side" class="terms" role="group" :aria-label="title">
    <div class="row">
      <span class="heading grow">{{ title }}</span>
      <IconButton
        :icon="Plus"
        :label="`Add a place to “${title}”`"
        hint="Add a place"
        @click="change(side, [...terms[side], 'xmin'])"
      />
    </div>
    <div v-for="(_, index) in terms[side]" :key="index" class="row term">
      <div class="grow fields"><FormValue :path="[...at, index]" is-root /></div>
      <IconButton
        :icon="X"
        :label="`Remove place ${index + 1}`"
        :disabled="side === 'of' && terms.of.length === 1"
        @click="change(side, terms[side].toSpliced(index, 1))"
      />
    </div>
  </div>
</template>

<style scoped>
.terms,
.fields {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 4px;
}
.terms {
  padding-left: 10px;
  border-left: 2px solid var(--line);
}
.term {
  gap: 2px;
  align-items: start;
}
.fields :deep(.labelled) {
  grid-template-columns: 72px minmax(0, 1fr);
}
</style>
