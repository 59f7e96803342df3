<script setup lang="ts">
/** Commits on Enter or on leaving. Text that is not a number stays in the field, with the reason under it. */
import { computed, ref, watch } from 'vue';
import {
  displayUnit,
  formatQuantity,
  isExpression,
  unitLabel,
  valueAt,
  type Declaration,
  type KeyPath,
  type Quantity,
  type UnitSystem,
} from '../../../src-solver/facade';
import { useProject } from '../project-store';
import { inDisplayUnit, parseEntry, withOwnUnit, type Entry } from './entry';

const props = defineProps<{
  value: unknown;
  label: string;
  units: UnitSystem;
  quantity?: Quantity;
  /** The key of the project that it edits. Such a field takes expressions, and its refused entry holds up the commands. */
  path?: KeyPath;
  /** A number is the value that holds while the field is blank. */
  placeholder?: string | number;
  /** Words that are accepted as they are. */
  words?: string[];
  /** What is usual for the key, in N-mm. */
  plausible?: Declaration['plausible'];
  /** One of a point's coordinates. They share the project's unit. */
  axis?: string;
  isRequired?: boolean;
  isInvalid?: boolean;
}>();
const emit = defineEmits<{ commit: [value: number | string | undefined] }>();
const store = useProject();
const unit = computed(() => {
  const { quantity, units, value, placeholder, axis } = props;
  if (!quantity) return { label: '', factor: 1 };
  if (axis || isExpression(value)) return { label: unitLabel(quantity, units), factor: 1 };
  return displayUnit([value, placeholder].find((one) => typeof one === 'number') ?? 0, quantity, units);
});
const written = (value: unknown): string =>
  typeof value === 'number' ? inDisplayUnit(value, unit.value) : String(value ?? '');
const shown = computed(() => written(props.value));
const refused = computed(() => store.refusedEntries.find(({ path }) => path.join() === props.path?.join()));
const text = ref(refused.value?.text ?? shown.value);
const ownProblem = ref('');
const problem = computed(() => refused.value?.reason ?? ownProblem.value);
const unitShown = computed(() => (isExpression(text.value) ? '' : unit.value.label));
const result = computed(() => {
  const number = props.path && isExpression(props.value) ? valueAt(store.resolved, props.path) : undefined;
  if (typeof number !== 'number') return undefined;
  return `${props.axis ?? ''} = ${formatQuantity(number, props.quantity ?? 'ratio', props.units)}`.trim();
});

function reset(): void {
  text.value = shown.value;
  ownProblem.value = '';
  if (props.path) store.withdrawEntry(props.path);
}
watch([() => props.value, shown], reset);
watch(refused, (now, before) => before && !now && text.value === before.text && reset());

function read(typed: string): Entry | { value: string | undefined } {
  if (typed === '' || props.words?.includes(typed)) return { value: typed || undefined };
  if (props.path && isExpression(typed)) return { value: typed };
  const measured = props.path?.[0] === 'variables' && !props.quantity ? withOwnUnit(typed) : undefined;
  if (measured) return { value: measured };
  const entry = parseEntry(typed, props.quantity, props.units, { shown: unit.value, plausible: props.plausible });
  const isFormula = props.path && 'problem' in entry && /^\p{L}|[\d\s][*/+^]\s*[\d(]/u.test(typed);
  return isFormula ? { problem: 'Type a number, or start an expression with =.' } : entry;
}

function commit(): void {
  const typed = text.value.trim();
  if (typed === shown.value || (typed === '' && props.isRequired)) return reset();
  const entry = read(typed);
  if ('problem' in entry) {
    if (props.path) store.refuseEntry(props.path, typed, entry.problem);
    else ownProblem.value = entry.problem;
    return;
  }
  reset();
  emit('commit', entry.value);
}

/** Ctrl+Z takes back what has not been committed, before it takes back any edit. */
function onKey(event: KeyboardEvent): void {
  const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === 'z';
  if (!isUndo || text.value === shown.value) return;
  event.preventDefault();
  event.stopPropagation();
  reset();
}
</script>

<template>
  <span class="number" :class="{ formula: axis && (isExpression(value) || problem) }">
    <input
      v-model="text"
      type="text"
      spellcheck="false"
      :aria-label="label"
      :aria-invalid="isInvalid || problem !== ''"
      :title="isExpression(value) ? value : undefined"
      :placeholder="written(placeholder)"
      :style="{ paddingRight: `${6 + 7 * unitShown.length}px` }"
      @blur="commit"
      @keydown="onKey"
      @keydown.enter="commit"
      @keydown.esc="reset"
    />
    <span class="note unit">{{ unitShown }}</span>
    <span v-if="problem" class="note error" role="alert">{{ problem }}</span>
    <output v-else-if="result && !isInvalid" class="note" aria-live="off">{{ result }}</output>
  </span>
</template>

<style scoped>
.number {
  position: relative;
  display: grid;
  flex: 1;
  min-width: 0;
}
.formula {
  flex-basis: 100%;
}
input {
  text-overflow: ellipsis;
}
output {
  padding-left: 7px;
}
.unit {
  position: absolute;
  top: 5px;
  right: 6px;
  pointer-events: none;
}
</style>
