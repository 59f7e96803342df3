import { isElastic } from '../../materials/traits';
import { finding, type Findings } from '../../schema/findings';
import { usedMaterials } from '../material-rules';
import type { ProjectCore } from '../project-core';

/** For a method that cannot crack. */
export function* checkElastic(project: ProjectCore): Findings {
  for (const [name, material] of usedMaterials(project)) {
    if (isElastic(material)) continue;
    yield finding(
      ['materials', name, 'type'],
      `this method is elastic, and cannot soften as ${material.type} does`,
      'Make the material elastic, or use the method finite-elements, which takes it',
    );
  }
}

export function* checkNoMeshSettings({ mesh }: ProjectCore, sizeKey: string): Findings {
  if (mesh) yield finding(['mesh'], 'this method has no use for mesh settings', `Remove them, and set ${sizeKey}`);
}
