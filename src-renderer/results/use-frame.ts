import type { Frame, Mesh } from '../../src-solver/facade';
import { call } from '../host';
import { useRuns } from './run-store';
import { useLatest, type Latest } from './use-latest';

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

export async function loadFrame(request: FrameRequest): Promise<LoadedFrame> {
  const frame = await call('readFrame', request);
  return { folder: request.folder, mesh: await useRuns().meshOf(request.folder, frame.mesh), frame };
}

export const useFrame = (wanted: () => FrameRequest | undefined): Latest<LoadedFrame> => useLatest(wanted, loadFrame);
