<script setup lang="ts">
/** Imports a table as a test curve, a sieve analysis or a list of grains. */
import { computed, ref, shallowRef, watch } from 'vue';
import { looksLikeSieves, plainName, type Block, type DecimalMark } from '../../src-solver/facade';
import { formatCount, lastPart } from '../shell/format';
import ModalDialog from '../shell/ModalDialog.vue';
import ChoiceRow from './ChoiceRow.vue';
import CurveForm from './CurveForm.vue';
import { runFileTask } from './file-job';
import GrainListForm from './GrainListForm.vue';
import SieveForm from './SieveForm.vue';
import type { TableEdit, TableSource } from './table-choices';
import TablePreview from './TablePreview.vue';
import { useLoaded } from './use-loaded';

const { file } = defineProps<{ file: string }>();
const emit = defineEmits<{ close: [edit?: TableEdit] }>();
const FORMS = { 'Test curve': CurveForm, 'Sieve analysis': SieveForm, 'Aggregate list': GrainListForm };
const ENCODINGS = [
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['macintosh', 'Mac Roman'],
  ['gbk', 'Chinese, simplified'],
  ['big5', 'Chinese, traditional'],
  ['shift_jis', 'Japanese'],
  ['euc-kr', 'Korean'],
] as const;

const purpose = ref<keyof typeof FORMS>();
const [decimalMark, encoding, blockNumber] = [ref<DecimalMark>(), ref<string>(), ref<string>()];
const edit = shallowRef<TableEdit>();
const {
  value: table,
  problem,
  isBusy,
} = useLoaded(
  () => ({ path: file, decimalMark: decimalMark.value, encoding: encoding.value }),
  (options) => runFileTask({ type: 'readTable', folder: '.', ...options }),
);
const blocks = computed(() => table.value?.blocks ?? []);
const block = computed<Block | undefined>(() => blocks.value[Number(blockNumber.value) - 1]);
const blockChoices = computed(() =>
  blocks.value.map(
    ({ title, lines }, index) =>
      [String(index + 1), `${index + 1}: ${formatCount(lines.length)} rows${title && `, ${title}`}`] as const,
  ),
);
const source = computed<TableSource>(() => ({
  path: file,
  block: blocks.value.length > 1 && !block.value?.isJoined ? Number(blockNumber.value) : undefined,
  decimalMark: decimalMark.value,
  encoding: encoding.value,
}));

watch(table, (read) => {
  if (!read) return;
  const longest = read.blocks.reduce((best, other) => (other.lines.length > best.lines.length ? other : best));
  if (!block.value) blockNumber.value = String(read.blocks.indexOf(longest) + 1);
  const has = (pattern: RegExp): boolean => longest.columns.some(({ name }) => pattern.test(plainName(name)));
  const isGrains = has(/^x\b/) && has(/^y\b/) && has(/^(r1?|d|radius|diameter)\b/);
  purpose.value ??= isGrains ? 'Aggregate list' : looksLikeSieves(longest) ? 'Sieve analysis' : 'Test curve';
});
</script>

<template>
  <ModalDialog :title="`Import ${lastPart(file)}`" :width="920" @cancel="emit('close')">
    <div class="options">
      <ChoiceRow v-model="purpose" label="Import as" :options="Object.keys(FORMS)" />
      <ChoiceRow v-model="blockNumber" label="Block" :options="blockChoices" />
      <ChoiceRow v-model="decimalMark" label="Decimals" :options="['point', 'comma']" empty="as found" />
      <ChoiceRow v-model="encoding" label="Script" :options="ENCODINGS" empty="as found" />
    </div>
    <p v-if="problem" class="error" role="alert">{{ problem }}</p>
    <p v-else-if="!table" class="muted" role="status">Reading…</p>
    <template v-else-if="block && purpose">
      <TablePreview :block="block" />
      <component
        :is="FORMS[purpose]"
        :key="[blockNumber, ...block.columns.map(({ name }) => name)].join()"
        v-bind="purpose === 'Aggregate list' ? { table, source } : { table, block, source }"
        @change="edit = $event"
      />
    </template>
    <template #actions>
      <button class="primary" :disabled="!edit || !block || isBusy" @click="emit('close', edit)">Import</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.options {
  display: grid;
  grid-template-columns: 5fr 7fr 4fr 4fr;
  gap: 16px;
}
.options .labelled {
  grid-template-columns: max-content minmax(0, 1fr);
}
</style>
