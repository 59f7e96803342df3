import { checkStageTypes } from '../../model/method-rules';
import type { ProjectCore } from '../../model/project-core';
import { finding, NO_Z, type Findings } from '../../schema/findings';
import type { DrawnCrack } from '../../schema/sections/drawn-cracks';
import { dimensionOf } from '../../schema/specimen';

export function* checkDrawnCracks(project: ProjectCore, cracks: DrawnCrack[]): Findings {
  if (dimensionOf(project) === 3)
    yield finding(
      ['space', 'type'],
      'this method is for plane models',
      'Use a plane space, or embedded-return-mapping',
    );
  yield* checkStageTypes(project, 'static', 'this method is static', 'Use a static stage');
  for (const [crack, { points }] of cracks.entries()) {
    for (const [index, [x, y, z = 0]] of points.entries()) {
      const path = ['method', 'cracks', crack, 'points', index];
      if (z !== 0) yield finding(path, ...NO_Z);
      if (x === points[index - 1]?.[0] && y === points[index - 1][1])
        yield finding(path, 'is the same as the point before it', 'Move it or remove it');
    }
  }
}

export function isElastic({ regions, materials }: ProjectCore): boolean {
  return regions.every(({ material }) => materials[material].type === 'elastic');
}
