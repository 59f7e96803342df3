<script setup lang="ts">
/** What a mesh, drawing or picture holds, what is odd about it, and what was passed over. */
import { computed } from 'vue';
import { describeFaults } from '../../src-solver/facade';
import { formatCount, formatNumber } from '../shell/format';
import type { SpecimenInfo } from './specimen-edits';

const { info } = defineProps<{ info: SpecimenInfo }>();
const MOST_LISTED = 12;

function counted(counts: Record<string, number>): string {
  const all = Object.entries(counts).map(([name, count]) => `${name} (${formatCount(count)})`);
  const rest = all.length > MOST_LISTED ? ` and ${all.length - MOST_LISTED} more` : '';
  return all.slice(0, MOST_LISTED).join(', ') + rest || 'none';
}

const facts = computed<Record<string, string>>((): Record<string, string> => {
  if (info.kind === 'picture') {
    const pixels = info.size.filter((count, axis) => axis < 2 || count > 1).join(' × ');
    return { Pixels: pixels, Values: info.values ? counted(info.values) : 'many: it is not segmented' };
  }
  const { min, max } = (info.kind === 'drawing' && info.outline?.boundingBox) || info.boundingBox;
  const corner = (point: number[]): string => `(${point.map((value) => formatNumber(value)).join(', ')})`;
  const box = { 'Bounding box': `${corner(min)} to ${corner(max)}` };
  if (info.kind === 'drawing')
    return {
      Entities: counted(info.entities),
      ...(info.outline && { Holes: formatCount(info.outline.holes) }),
      ...(info.outline?.regions && { 'Grains and regions': formatCount(info.outline.regions) }),
      ...box,
    };
  const sets = info.kind === 'mesh' && {
    Groups: counted({ ...info.sets, ...info.surfaces }),
    ...(info.ties && { Ties: formatCount(info.ties) }),
    ...(info.equations && { Equations: formatCount(info.equations) }),
  };
  return { Nodes: formatCount(info.nodes), Elements: counted(info.elements), ...sets, ...box };
});
const faults = computed(() => ('nodes' in info ? describeFaults(info) : undefined));
</script>

<template>
  <dl class="facts">
    <template v-for="(text, name) in facts" :key="name">
      <dt>{{ name }}</dt>
      <dd>{{ text }}</dd>
    </template>
  </dl>
  <p v-for="fault in faults" :key="fault" class="warning">{{ fault }}</p>
  <p v-for="note in 'notes' in info ? info.notes : []" :key="note" class="warning">Note: {{ note }}.</p>
  <p v-if="faults?.length === 0 && !('ties' in info || 'equations' in info)" class="good">
    No inverted elements, duplicate nodes or loose pieces.
  </p>
  <p v-if="'skipped' in info && info.skipped.length > 0" class="note">Skipped: {{ info.skipped.join(', ') }}</p>
</template>

<style scoped>
.facts {
  grid-template-columns: max-content minmax(0, 1fr);
  column-gap: 16px;
}
.facts dd {
  text-align: left;
}
</style>
