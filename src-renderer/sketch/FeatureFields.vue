<script setup lang="ts">
/** The measures and the name of a vertex, an edge or an inner outline. */
import { Repeat, Split, Trash2 } from 'lucide-vue-next';
import { computed } from 'vue';
import {
  circleOf,
  distance,
  isObject,
  valueAt,
  withValue,
  type Json,
  type JsonObject,
  type KeyPath,
  type Quantity,
} from '../../src-solver/facade';
import NumberInput from '../model/forms/NumberInput.vue';
import { useProject } from '../model/project-store';
import { capitalise } from '../shell/format';
import IconButton from '../shell/IconButton.vue';
import {
  centreOf,
  isCircle,
  radiusOf,
  shift,
  withEdgeAngle,
  withEdgeLength,
  withRoundCorner,
  type Feature,
} from './dimensions';
import { arcOfRadius, DEGREES } from './drawing';
import { addInner, changeVertex, materialOn, removeInner, vertexAt, withMaterialOn } from './outline-edits';
import { useSketch } from './sketch-store';

interface Measure {
  title: string;
  value: unknown;
  quantity?: Quantity;
  /** For a number that the project holds as it is, which may then be an expression. */
  path?: KeyPath;
  /** What a blank field means, if it may be blank. */
  blank?: string;
  edit?(value: number): JsonObject | string;
}

const { feature } = defineProps<{ feature: Feature }>();
const store = useProject();
const sketch = useSketch();
const subject = computed(() => capitalise(feature.part === 'whole' ? feature.outline.kind : feature.part));
const title = computed(() => (feature.part === 'whole' ? subject.value : `${subject.value} ${feature.index + 1}`));
const shown = (value: number): number => Number(value.toPrecision(7));
const positive = (value: number, edit: () => JsonObject): JsonObject | string =>
  value > 0 ? edit() : 'It must be above 0.';
const set = (path: KeyPath, value: Json | undefined): JsonObject =>
  withValue(store.document, path, value) as JsonObject;
const coordinates = (path: KeyPath): Measure[] =>
  ['x', 'y'].map((axis, at) => ({ title: axis, value: valueAt(store.document, [...path, at]), path: [...path, at] }));

function measuresOfEdge({ outline, index }: Feature): Measure[] {
  const { document } = store;
  const edge = outline.edges[index];
  const { from, to, arc } = edge;
  const chord = distance(from, to);
  const bend = (degrees: number | undefined): JsonObject =>
    changeVertex(document, outline.path, index, { arc: degrees || undefined });
  return [
    {
      title: arc ? 'Chord' : 'Length',
      value: shown(chord),
      edit: (length) => positive(length, () => withEdgeLength(document, outline, index, length)),
    },
    {
      title: 'Angle',
      value: shown(DEGREES * Math.atan2(to[1] - from[1], to[0] - from[0])),
      quantity: 'angle',
      edit: (angle) => withEdgeAngle(document, outline, index, angle),
    },
    {
      title: 'Radius',
      value: arc ? shown(Math.sign(arc) * circleOf(edge).radius) : undefined,
      blank: 'straight',
      edit: (radius) =>
        radius === 0 || arcOfRadius(chord, radius)
          ? bend(arcOfRadius(chord, radius))
          : `The radius must be at least ${shown(chord / 2)}.`,
    },
  ];
}

const measures = computed((): Measure[] => {
  const { outline, part, index } = feature;
  const { document } = store;
  if (part === 'edge') return measuresOfEdge(feature);
  if (part === 'vertex') {
    const path = [...outline.path, 'vertices', index];
    return [
      ...coordinates(Array.isArray(valueAt(document, path)) ? path : [...path, 'at']),
      {
        title: 'Round',
        value: undefined,
        blank: 'radius',
        edit: (radius) => withRoundCorner(document, outline, index, radius),
      },
    ];
  }
  const centre = centreOf(document, outline);
  if (!isCircle(document, outline))
    return ['x', 'y'].map((axis, at) => ({
      title: axis,
      value: centre[at],
      edit: (value) => shift(document, feature, at === 0 ? [value - centre[0], 0] : [0, value - centre[1]]),
    }));
  const edit = (diameter: number): JsonObject | string =>
    positive(diameter, () => set([...outline.path, 'radius'], diameter / 2));
  return [...coordinates([...outline.path, 'centre']), { title: 'Diameter', value: 2 * radiusOf(outline), edit }];
});

function commit({ path, edit }: Measure, value: number | string | undefined): void {
  sketch.apply(path ? set(path, value) : (edit?.(Number(value ?? 0)) ?? store.document));
}

const nameKey = computed(() => (feature.part === 'edge' ? 'edge' : 'name'));
const name = computed(() => {
  const { outline, part, index } = feature;
  return part === 'whole' ? outline.names[1] : vertexAt(store.document, outline.path, index)[nameKey.value];
});

function rename(event: Event): void {
  const { outline, part, index } = feature;
  const given = (event.target as HTMLInputElement).value.trim() || undefined;
  if (
    given &&
    (/^(all|[xyz]m(in|ax)|(edge|hole|region)\d+)$/.test(given) || valueAt(store.document, ['groups', given]))
  )
    return sketch.apply(`The name “${given}” is taken.`);
  sketch.apply(
    part === 'whole'
      ? set([...outline.path, 'name'], given)
      : changeVertex(store.document, outline.path, index, { [nameKey.value]: given }),
  );
}

const materials = computed(() => Object.keys(isObject(store.document.materials) ? store.document.materials : {}));
const otherKind = computed(() => (feature.outline.kind === 'hole' ? 'region' : 'hole'));

function setMaterial(event: Event): void {
  sketch.apply(
    withMaterialOn(store.document, feature.outline.names, (event.target as HTMLSelectElement).value || undefined),
  );
}

function changeKind(): void {
  const { path, names } = feature.outline;
  const kind = otherKind.value;
  sketch.apply(addInner(removeInner(store.document, path, names), kind, valueAt(store.document, path) as Json));
  sketch.choose(sketch.outlines.findLast((outline) => outline.kind === kind)?.path);
}
</script>

<template>
  <div :key="`${feature.outline.path} ${feature.part} ${feature.index}`" class="row fields">
    <strong>{{ title }}</strong>
    <div v-for="measure in measures" :key="measure.title" class="field">
      <span class="note">{{ measure.title }}</span>
      <NumberInput
        :value="measure.value"
        :label="`${subject} ${measure.title.toLowerCase()}`"
        :path="measure.path"
        :quantity="measure.quantity ?? 'length'"
        :units="store.units"
        :placeholder="measure.blank"
        :is-required="!measure.blank"
        @commit="commit(measure, $event)"
      />
    </div>
    <label class="field">
      <span class="note">Name</span>
      <input
        type="text"
        :aria-label="`Name of the ${subject.toLowerCase()}`"
        :value="name"
        :placeholder="
          feature.part === 'vertex'
            ? ''
            : feature.part === 'edge'
              ? feature.outline.edges[feature.index].groups[0]
              : feature.outline.names[0]
        "
        @change="rename"
      />
    </label>
    <label v-if="feature.part === 'whole' && feature.outline.kind === 'region'" class="field">
      <span class="note">Material</span>
      <select
        aria-label="Material of the region"
        :value="materialOn(store.document, feature.outline.names) ?? ''"
        @change="setMaterial"
      >
        <option value="">as around</option>
        <option v-for="material in materials" :key="material" :value="material">{{ material }}</option>
      </select>
    </label>
    <div class="row actions">
      <IconButton
        v-if="feature.part === 'edge'"
        :icon="Split"
        label="Add a vertex"
        hint="Add a vertex (+)"
        @click="sketch.split()"
      />
      <IconButton
        v-if="feature.part === 'whole'"
        :icon="Repeat"
        :label="`Make it a ${otherKind}`"
        @click="changeKind"
      />
      <IconButton
        v-if="feature.part !== 'edge'"
        :icon="Trash2"
        :label="`Remove the ${subject.toLowerCase()}`"
        hint="Remove (Delete)"
        @click="sketch.remove()"
      />
    </div>
  </div>
</template>

<style scoped>
.fields {
  flex-wrap: wrap;
  align-items: start;
}
.field {
  display: grid;
  flex: 1 1 70px;
  min-width: 0;
}
strong {
  padding-top: 20px;
  font-weight: 600;
}
.actions {
  gap: 0;
  padding-top: 16px;
}
</style>
