import { finding, type Findings } from '../../schema/findings';
import { usedMaterials } from '../material-rules';
import type { ProjectCore } from '../project-core';

/** For a method that cannot crack. `accepted` are the types of material that it takes. */
export function* checkElastic(project: ProjectCore, accepted: string[] = ['elastic']): Findings {
  for (const [name, { type }] of usedMaterials(project)) {
    if (accepted.includes(type)) continue;
    yield finding(
      ['materials', name, 'type'],
      `this method is elastic, and cannot soften as ${type} does`,
      'Make the material elastic, or use the method finite-elements, which takes it',
    );
  }
}

export function* checkNoMeshSettings({ mesh }: ProjectCore, sizeKey: string): Findings {
  if (mesh) yield finding(['mesh'], 'this method has no use for mesh settings', `Remove them, and set ${sizeKey}`);
}
