<script setup lang="ts">
/** A small drawing of a template: its outline with supports and loads. */
import { computed } from 'vue';
import { requireProject, type JsonObject } from '../../src-solver/facade';
import { glyphsOf } from '../model/glyphs';
import { specimenOf } from '../model/specimen';
import { edgesOf } from '../model/specimen-shapes';
import { frameBounds, project } from '../viewport/camera';
import GlyphLayer from '../viewport/GlyphLayer.vue';

const { document } = defineProps<{ document: JsonObject }>();
const SIZE = { width: 180, height: 112 };

const sketch = computed(() => {
  const model = requireProject(document);
  const specimen = specimenOf(model);
  const view = { ...SIZE, camera: frameBounds(specimen.bounds, specimen.solid ? 3 : 2, SIZE, 0.6) };
  const loops = edgesOf(specimen).map((ring) => `M${ring.map((point) => project(view, point).slice(0, 2)).join('L')}Z`);
  const fillRule = specimen.solid ? ('nonzero' as const) : ('evenodd' as const);
  return {
    view,
    fillRule,
    outline: loops.join(''),
    glyphs: glyphsOf(model, specimen).filter(({ kind }) => kind !== 'gauge'),
  };
});
</script>

<template>
  <svg :viewBox="`0 0 ${SIZE.width} ${SIZE.height}`" aria-hidden="true">
    <path :d="sketch.outline" fill="var(--line)" :fill-rule="sketch.fillRule" stroke="var(--muted)" />
    <GlyphLayer :glyphs="sketch.glyphs" :view="sketch.view" :scale="0.55" />
  </svg>
</template>
