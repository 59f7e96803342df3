<script setup lang="ts">
/** The templates and examples, with a search and a filter by group. */
import { computed, ref } from 'vue';
import icon from '../../resources/icons/icon.svg';
import type { Overview } from '../../src-main/host/api';
import { offersOf, search, type Offer } from './gallery';
import { createProject, openProject } from './project-lifecycle';
import TemplateSketch from './TemplateSketch.vue';
import { useUi } from './ui-store';

const PICTURES = import.meta.glob<string>('../../resources/examples/*.png', { eager: true, import: 'default' });
const { examples } = defineProps<{ examples: Overview['examples'] }>();
const query = defineModel<string>({ required: true });
const ui = useUi();
const chosen = ref<string>();
const offers = computed(() => offersOf(examples));
const found = computed(() => search(offers.value, query.value));
/** A group without a match gives way to those that have one. */
const filter = computed(() => found.value.find(({ group }) => group === chosen.value));

const open = ({ name, document }: Offer): void =>
  void ui.attempt(() => (document ? createProject(document) : openProject(name)));
</script>

<template>
  <div class="column">
    <div class="finder">
      <input
        v-model="query"
        type="text"
        role="searchbox"
        aria-label="Search"
        placeholder="Search tests, examples and recent projects"
        @keydown.esc="query = ''"
      />
      <div class="row groups" role="group" aria-label="Groups">
        <button class="quiet" :aria-pressed="!filter" @click="chosen = undefined">All</button>
        <button
          v-for="{ group, offers: own } in found"
          :key="group"
          class="quiet"
          :aria-pressed="filter?.group === group"
          @click="chosen = group"
        >
          {{ group }} <span class="count">{{ own.length }}</span>
        </button>
      </div>
    </div>
    <div :key="filter?.group" class="gallery grow">
      <section v-for="{ group, offers: own } in filter ? [filter] : found" :key="group" :aria-label="group">
        <h2 class="heading">{{ group }}</h2>
        <div class="cards">
          <button v-for="offer in own" :key="offer.name" class="card" :title="offer.description" @click="open(offer)">
            <TemplateSketch v-if="offer.document" :document="offer.document" class="picture" />
            <img v-else :src="PICTURES[`../../resources/examples/${offer.name}.png`] ?? icon" alt="" class="picture" />
            <strong>{{ offer.title }}</strong><span class="note">{{ offer.description }}</span>
          </button>
        </div>
      </section>
      <p v-if="found.length === 0" class="empty">No test or example matches “{{ query }}”.</p>
    </div>
  </div>
</template>

<style scoped>
.finder {
  display: grid;
  gap: 8px;
  padding: 16px 28px 8px;
  border-bottom: 1px solid var(--line);
}
.finder input {
  max-width: 420px;
  height: 30px;
}
.groups {
  flex-wrap: wrap;
  gap: 2px;
}
.groups button {
  padding: 0 8px;
}
.count {
  font-size: 11px;
}
.gallery {
  padding: 14px 28px;
  overflow: auto;
}
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(210px, 1fr));
  gap: 12px;
  margin: 10px 0 20px;
}
.card {
  flex-direction: column;
  gap: 2px;
  align-items: stretch;
  justify-content: flex-start;
  padding: 0 0 10px;
  overflow: hidden;
  border-color: var(--line);
  border-radius: 8px;
  text-align: left;
  white-space: normal;
}
.card:hover:enabled {
  border-color: var(--accent);
  background: var(--panel);
}
.card > :not(.picture) {
  padding: 0 12px;
}
.card strong {
  font-weight: 600;
}
.card .note {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 2;
}
.picture {
  width: 100%;
  flex: none;
  height: 120px;
  margin-bottom: 6px;
  border-bottom: 1px solid var(--line);
  background: var(--canvas);
}
img.picture {
  /* The pictures have a white ground in either theme. */
  background: #fff;
  object-fit: contain;
}
</style>
