import { defineStore } from 'pinia';
import { computed, reactive } from 'vue';
import { convertUnits, isObject, probeSchema, type Probe, type UnitSystem } from '../../src-solver/facade';
import { useProject } from '../model/project-store';

export type ProbeType = Probe['type'];

/** A point has one place, and a line or a gauge two. */
export interface PlacedProbe {
  name: string;
  places: number[][];
}

export const PLACE_KEYS = { point: ['at'], line: ['from', 'to'], gauge: ['from', 'to'] } as const;
const STEMS = { point: 'Point', line: 'Line', gauge: 'Gauge' };

/** The project's probes, and of each kind the one that a click or a drag moves. */
export const useProbes = defineStore('probes', () => {
  const store = useProject();
  const wanted = reactive<Partial<Record<ProbeType, string>>>({});

  /** A fault elsewhere in the model must not keep its runs from being measured. */
  const all = computed((): [string, Probe][] => {
    if (store.errors.length === 0) return Object.entries(store.drawable?.project.probes ?? {});
    return Object.entries(isObject(store.document.probes) ? store.document.probes : {}).flatMap(([name, written]) => {
      const { data } = probeSchema.safeParse(written);
      return data ? [[name, data] as [string, Probe]] : [];
    });
  });

  function list(type: ProbeType, units: UnitSystem): PlacedProbe[] {
    return all.value.flatMap(([name, probe]) => {
      if (probe.type !== type) return [];
      const places = probe.type === 'point' ? [probe.at] : [probe.from, probe.to];
      return { name, places: places.map((at) => at.map((value) => convertUnits(value, 'length', store.units, units))) };
    });
  }

  function chosen(type: ProbeType, units: UnitSystem): PlacedProbe | undefined {
    const probes = list(type, units);
    return probes.find(({ name }) => name === wanted[type]) ?? probes[0];
  }

  function write(name: string, type: ProbeType, places: number[][], units: UnitSystem): void {
    const own = (value: number): number => Number(convertUnits(value, 'length', units, store.units).toPrecision(12));
    const entries = PLACE_KEYS[type].map((key, index) => [key, places[index].map(own)]);
    store.edit(['probes', name], { type, ...Object.fromEntries(entries) });
    wanted[type] = name;
  }

  function add(type: ProbeType, places: number[][], units: UnitSystem): void {
    let number = 1;
    while (all.value.some(([name]) => name === `${STEMS[type]} ${number}`)) number++;
    write(`${STEMS[type]} ${number}`, type, places, units);
  }

  /** Moves the chosen one, or makes the first. */
  function place(type: ProbeType, places: number[][], units: UnitSystem): void {
    const probe = chosen(type, units);
    if (probe) write(probe.name, type, places, units);
    else add(type, places, units);
  }

  const remove = (name: string): void => store.edit(all.value.length > 1 ? ['probes', name] : ['probes'], undefined);

  return { wanted, list, chosen, add, place, remove };
});
