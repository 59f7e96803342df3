import type { ProjectCore } from '../core';
import { finding, type Findings } from './findings';

/** The keys that only some methods can honour, with what each of the others cannot do. */
const CANNOT = {
  randomField: 'vary its strength',
  ties: 'tie meshes together',
  interfaces: 'take interface elements',
} as const;

export type OptionalKey = keyof typeof CANNOT | 'openingControl';

/** A key that a method would pass over must not look as if it had been used. */
export function* checkOptionalKeys(project: ProjectCore, taken: readonly OptionalKey[] = []): Findings {
  for (const key of Object.keys(CANNOT) as (keyof typeof CANNOT)[]) {
    if (Object.keys(project[key] ?? {}).length > 0 && !taken.includes(key))
      yield finding([key], `this method cannot ${CANNOT[key]}`, 'Remove it, or use finite-elements');
  }
  for (const [index, stage] of project.stages.entries()) {
    if (stage.type === 'static' && stage.control.type === 'opening' && !taken.includes('openingControl'))
      yield finding(
        ['stages', index, 'control', 'type'],
        'this method cannot control the opening of its cracks',
        'Use gauge or dissipation control, or the method shifted-fracture',
      );
  }
  if (project.ties?.length && project.stages.some(({ type }) => type === 'dynamic'))
    yield finding(['ties'], 'a dynamic stage cannot take ties', 'Use static stages, or one mesh');
}
