import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import { childOf, DEFAULT_METHOD, methodTypes, switchMethod } from '../../src-solver/facade';
import { useProject } from './project-store';

/** What the open project would become with each method, and what the last change of method derived. */
export const useMethods = defineStore('methods', () => {
  const project = useProject();
  const current = computed(() => String(childOf(project.document.method, 'type') ?? DEFAULT_METHOD));
  const outcomes = computed(() => new Map(methodTypes().map((type) => [type, switchMethod(project.document, type)])));
  const last = shallowRef<{ id: string; type: string; notes: string[] }>();

  function choose(type: string): void {
    const { document, notes } = switchMethod(project.document, type);
    project.replace(document);
    last.value = { id: project.id, type, notes };
  }

  return {
    ...{ current, outcomes, choose },
    notes: computed(() => (last.value?.id === project.id && last.value.type === current.value ? last.value.notes : [])),
  };
});
