import type { ProjectCore } from '../../model/project-core';
import { finding, type Findings } from '../../schema/findings';

export function* checkTies({ ties = [], geometry, stages }: ProjectCore): Findings {
  if (ties.length === 0) return;
  if (geometry.type !== 'mesh-file')
    yield finding(
      ['ties'],
      `the mesh of a ${geometry.type} is in one piece`,
      'Remove them, or use a mesh file with several parts',
    );
  if (stages.some(({ type }) => type !== 'static'))
    yield finding(
      ['ties'],
      'they hold in static stages only',
      'Merge the parts in the mesher, or make every stage static',
    );
}
