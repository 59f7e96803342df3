<script setup lang="ts">
/** Imports a mesh, surface, drawing or picture as the specimen. */
import { computed, ref, watch } from 'vue';
import { isStepFile, kindOfFile, unitFactor, unitLabel, type JsonObject } from '../../src-solver/facade';
import NumberInput from '../model/forms/NumberInput.vue';
import { useProject } from '../model/project-store';
import { formatNumber, lastPart } from '../shell/format';
import ModalDialog from '../shell/ModalDialog.vue';
import ChoiceRow from './ChoiceRow.vue';
import { runFileTask } from './file-job';
import { specimenFrom, type ImportedSpecimen, type SpecimenInfo } from './specimen-edits';
import SpecimenFacts from './SpecimenFacts.vue';
import { unitChoices } from './unit-choices';
import { inWords, useLoaded } from './use-loaded';

const { file } = defineProps<{ file: string }>();
const emit = defineEmits<{ close: [choice?: { specimen: ImportedSpecimen; isNewProject: boolean }] }>();
/** A picture is coarsened until its mesh is about this size, which a desktop solves. */
const COMFORTABLE_ELEMENTS = { plane: 250_000, solid: 60_000 };

const store = useProject();
const isStack = ref(false);
const layers = ref<string[]>();
const unit = ref<string>();
const numbers = ref<{ pixelSize?: number; sliceSpacing?: number; threshold?: number }>({});
const path = computed(() => (isStack.value ? file.slice(0, -lastPart(file).length - 1) : file));
const {
  value: info,
  problem,
  isBusy,
} = useLoaded(
  () => ({ file: path.value, layers: layers.value }),
  (request) => runFileTask({ type: 'inspect', ...request }) as Promise<SpecimenInfo>,
);
watch(info, (read) => (unit.value ??= (read?.kind !== 'picture' && read?.unit) || undefined));

const picture = computed(() => (info.value?.kind === 'picture' ? info.value : undefined));
const isSolidPicture = computed(() => (picture.value?.size[2] ?? 1) > 1);
const needsThreshold = computed(() => picture.value?.values === null && picture.value.max !== null);
const pixelsPerElement = computed(() => {
  const pixels = (picture.value?.size ?? []).reduce((product, count) => product * count, 1);
  const { plane, solid } = COMFORTABLE_ELEMENTS;
  return Math.ceil(isSolidPicture.value ? Math.cbrt(pixels / solid) : Math.sqrt(pixels / plane));
});

const obstacle = computed(() => {
  const read = info.value;
  if (read?.kind === 'drawing')
    return layers.value?.length === 0 ? 'Choose a layer.' : read.fault && inWords(read.fault);
  if (read?.kind === 'picture')
    return read.values === null && read.max === null && 'Give each phase one colour in an image editor first.';
  if (read?.closed === false) return 'Close the holes of the surface, and export it again.';
  return read && read.dimension < 2 && 'The mesh has no surface or volume elements.';
});

const specimen = computed(() => {
  const { pixelSize, sliceSpacing, threshold = 0 } = numbers.value;
  const scale = picture.value ? pixelSize : unitFactor(unit.value ?? '', 'length', store.units);
  if (!info.value || isBusy.value || obstacle.value || !scale || (needsThreshold.value && threshold < 1))
    return undefined;
  const more: JsonObject = {};
  if (layers.value) more.layers = [...layers.value];
  if (isSolidPicture.value && sliceSpacing) more.sliceSpacing = sliceSpacing;
  if (pixelsPerElement.value > 1) more.pixelsPerElement = pixelsPerElement.value;
  if (needsThreshold.value) {
    const split = Math.ceil(threshold);
    more.phases = [
      { name: 'dark', grey: 0, greyTo: split - 1 },
      { name: 'light', grey: split, greyTo: 65535 },
    ];
  }
  return specimenFrom(info.value, path.value, scale, more);
});
const size = computed(() =>
  specimen.value?.extent.slice(0, specimen.value.isSolid ? 3 : 2).map((side) => formatNumber(side)),
);

const fields = computed(() =>
  [
    { key: 'pixelSize' as const, label: 'Pixel size', hint: 'required', isShown: true },
    { key: 'sliceSpacing' as const, label: 'Slice spacing', hint: 'the pixel size', isShown: isSolidPicture.value },
    {
      key: 'threshold' as const,
      label: 'Light from grey',
      hint: `${picture.value?.min} to ${picture.value?.max}`,
      isShown: needsThreshold.value,
    },
  ].filter(({ isShown }) => isShown),
);

function toggleLayer(layer: string, all: string[]): void {
  const chosen = layers.value ?? all;
  layers.value = all.filter((one) => chosen.includes(one) !== (one === layer));
}

function accept(isNewProject: boolean): void {
  if (specimen.value) emit('close', { specimen: specimen.value, isNewProject });
}
</script>

<template>
  <ModalDialog :title="`Import ${lastPart(file)}`" :width="580" @cancel="emit('close')">
    <p v-if="isBusy && !info" class="muted" role="status">Reading…</p>
    <SpecimenFacts v-if="info" :info="info" />
    <fieldset v-if="info?.kind === 'drawing' && info.layers.length > 1" class="row layers">
      <legend class="muted">Layers of the outline</legend>
      <label v-for="layer in info.layers" :key="layer" class="row">
        <input type="checkbox" :checked="layers?.includes(layer) ?? true" @change="toggleLayer(layer, info.layers)" />
        {{ layer }}
      </label>
    </fieldset>
    <label v-if="kindOfFile(file) === 'picture'" class="row">
      <input v-model="isStack" type="checkbox" /> Stack all the pictures in its folder, as slices of a solid
    </label>
    <template v-if="picture">
      <div v-for="{ key, label, hint } in fields" :key="key" class="labelled">
        {{ label }}
        <NumberInput
          :value="numbers[key]"
          :label="label"
          :placeholder="hint"
          :quantity="key === 'threshold' ? undefined : 'length'"
          :units="store.units"
          @commit="numbers[key] = Number($event) > 0 ? Number($event) : undefined"
        />
      </div>
      <p v-if="pixelsPerElement > 1" class="note">
        Each element will span {{ pixelsPerElement }} pixels; the Specimen panel can change that.
      </p>
    </template>
    <ChoiceRow
      v-else-if="info && !isStepFile(file)"
      v-model="unit"
      label="Length unit of the file"
      :options="unitChoices('length')"
      empty="Choose…"
    />
    <p v-if="size">
      The specimen measures <b>{{ size.join(' × ') }} {{ unitLabel('length', store.units) }}</b
      >.
    </p>
    <p v-if="problem || obstacle" class="error" role="alert">{{ problem || obstacle }}</p>
    <template #actions>
      <button class="primary" :disabled="!specimen" title="A tension test along y, to start from" @click="accept(true)">
        New project
      </button>
      <button
        v-if="store.opened"
        :disabled="!specimen"
        title="Keeps materials, loading and monitors"
        @click="accept(false)"
      >
        Replace the specimen
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.layers {
  flex-wrap: wrap;
  gap: 4px 14px;
  margin: 0;
  border: 1px solid var(--line);
  border-radius: 5px;
}
</style>
