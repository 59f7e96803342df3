import { shallowRef, watch, type Ref } from 'vue';
import type { Mesh } from '../../src-solver/mesh/mesh';
import type { Frame } from '../../src-solver/results/run-types';
import { call } from '../host';
import { useUi } from '../shell/ui-store';
import { useRuns } from './run-store';

export interface FrameRequest {
  folder: string;
  step: number;
  fields: string[];
}

export interface LoadedFrame {
  folder: string;
  mesh: Mesh;
  frame: Frame;
}

/** Holds one frame at a time. While it loads, only the newest further wish is remembered, so a slider never queues. */
export function useFrame(wanted: () => FrameRequest | undefined): {
  loaded: Ref<LoadedFrame | undefined>;
  settled(): Promise<void>;
} {
  const loaded = shallowRef<LoadedFrame>();
  const keyOf = (): string => JSON.stringify(wanted()) ?? '';
  let loading: Promise<void> | undefined;

  async function catchUp(): Promise<void> {
    for (let done = ''; keyOf() !== done;) {
      const request = wanted();
      done = keyOf();
      if (!request) break;
      const frame = await call('readFrame', request);
      const mesh = await useRuns().meshOf(request.folder, frame.mesh);
      loaded.value = { folder: request.folder, mesh, frame };
    }
  }

  watch(
    keyOf,
    () =>
      (loading ??= useUi()
        .attempt(catchUp)
        .finally(() => (loading = undefined))),
    { immediate: true },
  );
  return { loaded, settled: async () => await loading };
}
