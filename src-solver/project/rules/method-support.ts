import type { ProjectCore } from '../core';
import { finding, type Findings } from './findings';

/** The keys that only some methods can honour, with what each of the others cannot do. */
const CANNOT = {
  randomField: 'vary its strength',
  ties: 'tie meshes together',
  interfaces: 'take interface elements',
} as const;

export type OptionalKey = keyof typeof CANNOT;

/** A key that a method would pass over must not look as if it had been used. */
export function* checkOptionalKeys(project: ProjectCore, taken: readonly OptionalKey[] = []): Findings {
  for (const key of Object.keys(CANNOT) as OptionalKey[]) {
    if (Object.keys(project[key] ?? {}).length > 0 && !taken.includes(key))
      yield finding([key], `this method cannot ${CANNOT[key]}`, 'Remove it, or use finite-elements');
  }
  if (project.ties?.length && project.stages.some(({ type }) => type === 'dynamic'))
    yield finding(['ties'], 'a dynamic stage cannot take ties', 'Use static stages, or one mesh');
}
