<script setup lang="ts">
/** The response of a material's law, and its parameters from a compressive strength. */
import { computed, ref } from 'vue';
import {
  concreteOfStrength,
  convertUnits,
  isCracking,
  isElastic,
  isIsotropicSolid,
  MODEL_CODE_SOURCE,
  previewOf,
  STRENGTH_CLASSES,
  valueAt,
  withValue,
  type JsonObject,
  type Quantity,
} from '../../src-solver/facade';
import LineChart from '../charts/LineChart.vue';
import { useLoaded } from '../files/use-loaded';
import { withUnit } from '../shell/format';
import { useUi } from '../shell/ui-store';
import NumberInput from './forms/NumberInput.vue';
import { useProject } from './project-store';
import { startsWith } from './tree';

const { name } = defineProps<{ name: string }>();
const store = useProject();
const strength = ref<number>();
const material = computed(() => store.drawable?.project.materials[name]);
const isValid = computed(() => !store.errors.some(({ path = [] }) => startsWith(path, ['materials', name])));
const { value: response } = useLoaded(
  () => ({ valid: isValid.value ? material.value : undefined, units: store.units }),
  async ({ valid, units }) => valid && previewOf(valid, units),
);
const inUnits = (value: number, quantity: Quantity): number => convertUnits(value, quantity, 'N-mm', store.units);

function derive(meanStrength: number): void {
  if (!(meanStrength >= 15 && meanStrength <= 130))
    return useUi().tell('The Model Code relations hold for mean strengths of about 15 to 130 MPa.');
  const { youngsModulus, tensileStrength, fractureEnergy } = concreteOfStrength(meanStrength);
  const old = valueAt(store.document, ['materials', name]) as JsonObject;
  const stiff = { ...old, youngsModulus: inUnits(youngsModulus, 'stress') };
  const softening = {
    type: 'exponential',
    ...(withValue(old.softening ?? {}, ['failureStrain'], undefined) as JsonObject),
    fractureEnergy: inUnits(fractureEnergy, 'energyPerArea'),
  };
  const cracking = { ...stiff, softening, tensileStrength: inUnits(tensileStrength, 'stress') };
  strength.value = inUnits(meanStrength, 'stress');
  store.edit(['materials', name], material.value && isCracking(material.value) ? cracking : stiff);
}
</script>

<template>
  <div v-if="response" class="section">
    <h3 class="heading">Response in tension</h3>
    <LineChart
      class="small-chart"
      label="Response of the material"
      :series="response.curves.map(({ name, x, stress }) => ({ name, x, y: stress }))"
      :x-title="response.against === 'strain' ? 'Strain' : withUnit('Crack opening', 'length', store.units)"
      :y-title="withUnit('Stress', 'stress', store.units)"
    />
  </div>
  <div v-if="material && isIsotropicSolid(material) && (isElastic(material) || isCracking(material))" class="section">
    <h3 class="heading">Set from a concrete strength</h3>
    <label class="labelled">
      Strength class
      <select
        :value="strength === undefined ? '' : convertUnits(strength, 'stress', store.units, 'N-mm')"
        @change="derive(Number(($event.target as HTMLSelectElement).value))"
      >
        <option value="" disabled>Choose…</option>
        <option v-for="(mean, label) in STRENGTH_CLASSES" :key="label" :value="mean">{{ label }}</option>
      </select>
    </label>
    <div class="labelled">
      <span>Mean strength <var class="muted">fcm</var></span>
      <NumberInput
        :value="strength"
        label="Mean compressive strength"
        quantity="stress"
        :units="store.units"
        is-required
        @commit="derive(convertUnits(Number($event), 'stress', store.units, 'N-mm'))"
      />
    </div>
    <p class="note">Sets E, ft and Gf by the {{ MODEL_CODE_SOURCE }}.</p>
  </div>
</template>
