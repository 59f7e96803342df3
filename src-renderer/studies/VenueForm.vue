<script setup lang="ts">
/** Where the runs go. It is the user's own setting, and no part of the project. */
import { computed } from 'vue';
import { useStudies } from './study-store';

const studies = useStudies();
const CLUSTER = [
  ['host', 'Host for ssh', 'none: sbatch here'],
  ['partition', 'Partition', 'default'],
  ['account', 'Account', 'default'],
  ['time', 'Time per run', 'such as 2:00:00'],
  ['memory', 'Memory per run', 'such as 8G'],
  ['options', 'More options', 'such as --qos=short'],
] as const;
const REMOTE = [
  ['program', 'Fissura there', 'fissura'],
  ['remoteFolder', 'Folder there', 'fissura-studies'],
  ['sshConfig', 'ssh config file', '~/.ssh/config'],
] as const;
const COUNTS = [
  ['jobs', 'Runs at a time'],
  ['threads', 'Threads per run'],
] as const;
const fields = computed(() => [...CLUSTER, ...REMOTE.slice(0, studies.venue.cluster?.host ? undefined : 1)]);
const typed = (event: Event): string => (event.target as HTMLInputElement).value.trim();

function setCluster(key: string, text: string): void {
  const value = key === 'options' ? text.split(/\s+(?=--)/) : text;
  studies.venue = { ...studies.venue, cluster: { ...studies.venue.cluster, [key]: text ? value : undefined } };
}

function setCount(key: string, text: string): void {
  const count = Math.min(1024, Math.floor(Number(text)));
  studies.venue = { ...studies.venue, [key]: count >= 1 ? count : undefined };
}
</script>

<template>
  <label class="labelled"
    >Run on
    <select
      aria-label="Run on"
      :value="studies.venue.isOnSlurm ? 'slurm' : 'here'"
      @change="studies.venue = { ...studies.venue, isOnSlurm: typed($event) === 'slurm' }"
    >
      <option value="here">This machine</option>
      <option value="slurm">A Slurm cluster</option>
    </select>
  </label>
  <label v-for="[key, title] in COUNTS" :key="key" class="labelled"
    >{{ title }}
    <input type="text" placeholder="automatic" :value="studies.venue[key]" @change="setCount(key, typed($event))" />
  </label>
  <label v-for="[key, title, hint] in studies.venue.isOnSlurm ? fields : []" :key="key" class="labelled"
    >{{ title }}
    <input
      type="text"
      spellcheck="false"
      :placeholder="hint"
      :value="[studies.venue.cluster?.[key] ?? []].flat().join(' ')"
      @change="setCluster(key, typed($event))"
    />
  </label>
</template>
