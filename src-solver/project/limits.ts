import { InputError, type Place } from './errors';

/** Bounds on input, far above real use. Each is tested before the memory for it is allocated. */
export const LIMITS = {
  projectBytes: { most: 16 * 2 ** 20, of: 'bytes in a project file' },
  importBytes: { most: 2 ** 31 - 1, of: 'bytes in an imported file' },
  nesting: { most: 32, of: 'levels of nesting' },
  nodes: { most: 20_000_000, of: 'nodes' },
  elements: { most: 40_000_000, of: 'elements' },
  grains: { most: 5_000_000, of: 'grains' },
  steps: { most: 1_000_000, of: 'steps in a stage' },
} as const;

export function enforceLimit(name: keyof typeof LIMITS, count: number, place: Place, remedy: string): void {
  const { most, of } = LIMITS[name];
  if (count <= most) return;
  const [asked, allowed] = [count, most].map((value) => Math.round(value).toLocaleString('en-US'));
  throw new InputError({ ...place, problem: `${asked} exceeds the limit of ${allowed} ${of}`, remedy });
}
