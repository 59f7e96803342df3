<script setup lang="ts">
/** Imports a mesh, surface, drawing or picture as the specimen. */
import { computed, ref, shallowRef, watch } from 'vue';
import {
  convertUnits,
  isStepFile,
  kindOfFile,
  SAMPLES,
  unitFactor,
  unitLabel,
  type JsonObject,
  type SpecimenOptions,
} from '../../src-solver/facade';
import NumberInput from '../model/forms/NumberInput.vue';
import { useProject } from '../model/project-store';
import { formatNumber, lastPart } from '../shell/format';
import ModalDialog from '../shell/ModalDialog.vue';
import ChoiceRow from './ChoiceRow.vue';
import { runFileTask } from './file-job';
import GreyHistogram from './GreyHistogram.vue';
import LayerChoices from './LayerChoices.vue';
import {
  specimenFrom,
  TESTS,
  type ImportedSpecimen,
  type NewProjectChoices,
  type SpecimenInfo,
} from './specimen-edits';
import SpecimenFacts from './SpecimenFacts.vue';
import { asJson } from './table-choices';
import { unitChoices } from './unit-choices';
import { inWords, useLoaded } from './use-loaded';

const { file } = defineProps<{ file: string }>();
const emit = defineEmits<{ close: [choice?: { specimen: ImportedSpecimen; newProject?: NewProjectChoices }] }>();
/** A picture is coarsened until its mesh is about this size, which a desktop solves. */
const COMFORTABLE_ELEMENTS = { plane: 250_000, solid: 60_000 };

const store = useProject();
const isStack = ref(false);
const drawingKeys = shallowRef<SpecimenOptions>({});
const isRaw = /\.raw$/i.test(file);
const rawSize = ref('');
const sample = ref<(typeof SAMPLES)[number]>();
const options = computed<SpecimenOptions>(() => {
  const size = rawSize.value.match(/\d+/g)?.map(Number) ?? [];
  const isGiven = [2, 3].includes(size.length) && !size.includes(0);
  return isGiven ? { raw: { size, sample: sample.value } } : drawingKeys.value;
});
const unit = ref<string>();
const numbers = ref<{ pixelSize?: number; sliceSpacing?: number; threshold?: number }>({});
const path = computed(() => (isStack.value ? file.slice(0, -lastPart(file).length - 1) : file));
const {
  value: info,
  problem,
  isBusy,
} = useLoaded(
  () => ({ file: path.value, ...options.value }),
  (request) => runFileTask({ type: 'inspect', ...request }) as Promise<SpecimenInfo>,
);
watch(info, (read) => (unit.value ??= (read?.kind !== 'picture' && read?.unit) || undefined));

const picture = computed(() => (info.value?.kind === 'picture' ? info.value : undefined));
const isSolidPicture = computed(() => (picture.value?.size[2] ?? 1) > 1);
const needsThreshold = computed(() => picture.value?.histogram !== undefined);
const threshold = computed(() => numbers.value.threshold ?? picture.value?.histogram?.threshold ?? 0);
const drawing = computed(() => (info.value?.kind === 'drawing' ? info.value : undefined));
const units = computed(() => [
  ...new Set([...unitChoices('length'), ...(drawing.value?.unit ? [drawing.value.unit] : [])]),
]);
const unitLength = computed(() =>
  drawing.value?.unitInMillimetres && unit.value === drawing.value.unit
    ? convertUnits(drawing.value.unitInMillimetres, 'length', 'N-mm', store.units)
    : unitFactor(unit.value ?? '', 'length', store.units),
);
const pixelsPerElement = computed(() => {
  const pixels = (picture.value?.size ?? []).reduce((product, count) => product * count, 1);
  const { plane, solid } = COMFORTABLE_ELEMENTS;
  return Math.ceil(isSolidPicture.value ? Math.cbrt(pixels / solid) : Math.sqrt(pixels / plane));
});

const obstacle = computed(() => {
  const read = info.value;
  if (read?.kind === 'drawing')
    return drawingKeys.value.layers?.length === 0
      ? 'Choose a layer for the outline.'
      : read.fault && inWords(read.fault);
  if (read?.kind === 'picture')
    return read.values === null && read.max === null && 'Give each phase one colour in an image editor first.';
  if (read?.closed === false) return 'Close the holes of the surface, and export it again.';
  return read && read.dimension < 2 && 'The mesh has no surface or volume elements.';
});

const specimen = computed(() => {
  const { pixelSize, sliceSpacing } = numbers.value;
  const scale = picture.value ? pixelSize : unitLength.value;
  if (!info.value || isBusy.value || obstacle.value || !scale) return undefined;
  const more: JsonObject = asJson(options.value);
  if (isSolidPicture.value && sliceSpacing) more.sliceSpacing = sliceSpacing;
  if (pixelsPerElement.value > 1) more.pixelsPerElement = pixelsPerElement.value;
  if (needsThreshold.value) {
    const split = threshold.value;
    more.phases = [
      { name: 'dark', grey: Math.min(split, Math.floor(picture.value?.min ?? 0)), greyBelow: split },
      { name: 'light', grey: split, greyTo: Math.max(split, Math.ceil(picture.value?.max ?? 0)) },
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
      hint: `${formatNumber(threshold.value)}, which parts them best`,
      isShown: needsThreshold.value,
    },
  ].filter(({ isShown }) => isShown),
);

function setNumber(key: keyof typeof numbers.value, value: unknown): void {
  numbers.value[key] = typeof value === 'number' && (value > 0 || key === 'threshold') ? value : undefined;
}

const start = computed(() => (info.value?.kind === 'mesh' ? info.value.start : undefined));
const tests = computed(() =>
  Object.entries(TESTS).filter(([key]) =>
    key === 'file' ? start.value : key !== 'bending' || !specimen.value?.isSolid,
  ),
);
const test = ref<NewProjectChoices['test']>('tension');
watch(start, (offered) => (test.value = offered ? 'file' : 'tension'));
const thickness = ref(convertUnits(100, 'length', 'N-mm', store.units));

function accept(isNewProject: boolean): void {
  if (specimen.value)
    emit('close', {
      specimen: specimen.value,
      newProject: isNewProject ? { test: test.value, thickness: thickness.value } : undefined,
    });
}
</script>

<template>
  <ModalDialog :title="`Import ${lastPart(file)}`" :width="580" @cancel="emit('close')">
    <p v-if="isBusy && !info" class="muted" role="status">Reading…</p>
    <SpecimenFacts v-if="info" :info="info" />
    <LayerChoices v-if="drawing && drawing.layers.length > 1" :layers="drawing.layers" @change="drawingKeys = $event" />
    <template v-if="isRaw">
      <label class="labelled"
        >Columns, rows, slices <input v-model.lazy="rawSize" placeholder="512 × 512 × 300"
      /></label>
      <ChoiceRow v-model="sample" label="Samples" :options="SAMPLES" empty="as the length shows" />
    </template>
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
          @commit="setNumber(key, $event)"
        />
      </div>
      <GreyHistogram
        v-if="picture.histogram"
        :histogram="picture.histogram"
        :threshold
        @pick="numbers.threshold = $event"
      />
      <p v-if="pixelsPerElement > 1" class="note">
        Each element will span {{ pixelsPerElement }} pixels; the Specimen panel can change that, and crop the picture.
      </p>
    </template>
    <ChoiceRow
      v-else-if="info && !isStepFile(file)"
      v-model="unit"
      label="Length unit of the file"
      :options="units"
      empty="Choose…"
    />
    <p v-if="size">
      The specimen measures <b>{{ size.join(' × ') }} {{ unitLabel('length', store.units) }}</b
      >.
    </p>
    <template v-if="specimen">
      <ChoiceRow v-model="test" label="Test of a new project" :options="tests" />
      <p v-if="test === 'file' && start" class="note">
        Elastic materials: {{ start.materials.length }}; supports: {{ start.constraints.length }}; loads:
        {{ start.loads.length }}. Forces are taken as newtons.
        <template v-if="start.leftOut.length > 0">Left out: {{ start.leftOut.join(', ') }}.</template>
      </p>
      <div v-else-if="!specimen.isSolid" class="labelled">
        Its thickness
        <NumberInput
          :value="thickness"
          label="Its thickness"
          quantity="length"
          :units="store.units"
          is-required
          @commit="thickness = Number($event) > 0 ? Number($event) : thickness"
        />
      </div>
    </template>
    <p v-if="problem || obstacle" class="error" role="alert">{{ problem || obstacle }}</p>
    <template #actions>
      <button class="primary" :disabled="!specimen" @click="accept(true)">New project</button>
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
