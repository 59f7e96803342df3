<script setup lang="ts">
import { Columns2 } from 'lucide-vue-next';
import { computed } from 'vue';
import { componentsOf } from '../../src-solver/facade';
import NumberInput from '../model/forms/NumberInput.vue';
import { formatNumber } from '../shell/format';
import IconButton from '../shell/IconButton.vue';
import { useUi } from '../shell/ui-store';
import { COLOUR_MAPS } from '../viewport/scene';
import { CRACKS, type Drawing } from './display';
import { useDisplay } from './display-store';
import { useRuns } from './run-store';

const [runs, displays] = [useRuns(), useDisplay()];
const display = computed(() => displays.active);
const showing = computed(() => displays.showing[displays.activeIndex]);
const units = computed(() => (runs.loaded.get(display.value.folder) ?? runs.run)?.manifest.units ?? 'N-mm');
const hasCracks = computed(() => showing.value?.fields.some(({ name }) => name.endsWith('Opening')));
const hasBands = computed(() => showing.value?.fields.some(({ name }) => name === 'bandDepth'));
const components = computed(() =>
  showing.value?.field ? componentsOf(showing.value.field, showing.value.dimension) : [],
);
const chosen = (event: Event): string => (event.target as HTMLSelectElement).value;

/** A range that was set for one quantity means nothing for the next. */
function show(choice: { field: string } | { component: string }): void {
  Object.assign(display.value, choice, { low: undefined, high: undefined });
}

async function showRun(folder: string): Promise<void> {
  if (folder) await runs.compare(folder, true);
  display.value.folder = folder;
}

function togglePhase(name: string): void {
  const { hiddenPhases } = display.value;
  display.value.hiddenPhases = hiddenPhases.includes(name)
    ? hiddenPhases.filter((other) => other !== name)
    : [...hiddenPhases, name];
}
</script>

<template>
  <section v-if="showing" class="panel" aria-label="Display">
    <div class="section">
      <div class="row">
        <h2 class="heading grow">
          {{ displays.views.length === 1 ? 'Field' : displays.activeIndex === 0 ? 'Left view' : 'Right view' }}
        </h2>
        <IconButton
          :icon="Columns2"
          label="Two views"
          hint="Two views side by side"
          :aria-pressed="displays.views.length > 1"
          @click="displays.toggleSecondView()"
        />
      </div>
      <label v-if="displays.activeIndex === 1" class="labelled">
        Run
        <select :value="display.folder" @change="useUi().attempt(() => showRun(chosen($event)))">
          <option value="">The selected one</option>
          <option v-for="{ folder, name } in runs.cards" :key="folder" :value="folder">{{ name }}</option>
        </select>
      </label>
      <div class="labelled">
        Show
        <select
          aria-label="Field"
          :value="display.field === CRACKS && hasCracks ? CRACKS : showing.field?.name"
          @change="show({ field: chosen($event) })"
        >
          <option v-if="hasCracks" :value="CRACKS">Cracks</option>
          <option v-for="{ name, title } in showing.fields" :key="name" :value="name">{{ title }}</option>
        </select>
      </div>
      <div v-if="components.length > 0" class="labelled">
        Component
        <select aria-label="Component" :value="showing.component" @change="show({ component: chosen($event) })">
          <option v-for="component in components" :key="component">{{ component }}</option>
        </select>
      </div>
      <label class="labelled"
        >Colours
        <select v-model="display.map">
          <option v-for="(_, name) in COLOUR_MAPS" :key="name">{{ name }}</option>
        </select></label
      >
      <div v-for="(end, position) in ['low', 'high'] as const" :key="end" class="labelled">
        {{ position ? 'Maximum' : 'Minimum' }}
        <NumberInput
          :value="display[end]"
          :label="position ? 'Maximum' : 'Minimum'"
          :placeholder="formatNumber(showing.range[position], 3)"
          :quantity="showing.field?.quantity"
          :units="units"
          @commit="display[end] = $event as number | undefined"
        />
      </div>
      <label class="labelled" title="Hides the elements or facets with the lowest values"
        >Threshold <input v-model.number="display.threshold" type="range" min="0" max="1" step="0.01"
      /></label>
    </div>
    <div class="section">
      <h2 class="heading">Shape</h2>
      <div v-if="showing.drawings.length > 0" class="labelled">
        Draw as
        <select aria-label="Draw as" :value="showing.drawing" @change="display.drawing = chosen($event) as Drawing">
          <option v-for="drawing in showing.drawings" :key="drawing">{{ drawing }}</option>
        </select>
      </div>
      <div class="labelled">
        <label class="row"><input v-model="display.isDeformed" type="checkbox" />Deformed</label>
        <NumberInput
          :value="display.deformationScale"
          label="Scale of the deformation"
          :placeholder="`× ${showing.deformationScale}`"
          :units="units"
          @commit="display.deformationScale = $event as number | undefined"
        />
      </div>
      <label class="row"><input v-model="display.showsEdges" type="checkbox" />Mesh edges</label>
      <label class="row"><input v-model="display.showsDirections" type="checkbox" />Principal directions</label>
      <p v-if="display.showsDirections" class="note">Red is tension, and blue compression.</p>
      <p v-if="hasBands" class="note">The orange line is the front of the damage, and the one within it the crack.</p>
    </div>
    <div v-if="showing.phases.length > 1 || showing.dimension === 3" class="section">
      <h2 class="heading">Phases</h2>
      <label v-for="name in showing.phases" :key="name" class="row">
        <input type="checkbox" :checked="!display.hiddenPhases.includes(name)" @change="togglePhase(name)" /><span
          class="clip"
          >{{ name === 'all' ? 'the whole body' : name }}</span
        >
      </label>
    </div>
    <div v-if="showing.dimension === 3" class="section">
      <h2 class="heading">Cut</h2>
      <div class="row">
        <select v-model="display.cut" aria-label="Cut">
          <option value="none">None</option>
          <option value="clip">Clip</option>
          <option value="slice">Slice</option>
        </select>
        <select v-model="display.cutAxis" aria-label="Axis of the cut">
          <option v-for="(axis, position) in 'xyz'" :key="axis" :value="position">across {{ axis }}</option>
        </select>
      </div>
      <input
        v-model.number="display.cutFraction"
        type="range"
        min="0.001"
        max="0.999"
        step="0.001"
        aria-label="Position of the cut"
        :disabled="display.cut === 'none'"
      />
    </div>
  </section>
</template>
