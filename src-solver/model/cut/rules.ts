/** Rules of the methods whose cracks cut elements. */
import { definitionOf } from '../../materials/registry';
import { isCuttable, isElastic } from '../../materials/traits';
import type { KeyPath } from '../../schema/errors';
import { finding, NO_Z, type Findings } from '../../schema/findings';
import { dimensionOf } from '../../schema/specimen';
import type { ProjectCore } from '../project-core';

/** What a method can take beyond elastic elements with cracks that open. */
interface Scope {
  solids: boolean;
  plasticity: boolean;
}

export function* checkScope(
  project: ProjectCore,
  scope: Scope,
  names = project.regions.map(({ material }) => material),
): Findings {
  const OTHER = 'Use the method embedded-return-mapping';
  if (!scope.solids && dimensionOf(project) === 3)
    yield finding(['space', 'type'], 'this method is for plane models', OTHER);
  if (project.aggregates?.interfaces || project.geometry.type === 'masonry-wall')
    yield finding(['method', 'type'], 'this method cannot solve interfaces', 'Remove them, or use finite-elements');
  for (const name of new Set(names)) {
    const material = project.materials[name];
    const path = ['materials', name];
    if (isElastic(material) || (definitionOf(material).isDuctile && scope.plasticity)) continue;
    if (!isCuttable(material)) {
      yield finding(
        [...path, 'type'],
        `this method cannot solve ${material.type}`,
        'Use embedded-crack, or the method finite-elements',
      );
    } else if (!scope.plasticity) {
      if (material.plasticity) yield finding([...path, 'plasticity'], 'this method has an elastic bulk', OTHER);
      if (material.orientation.type !== 'stress')
        yield finding([...path, 'orientation'], 'this method orients cracks by stress', OTHER);
      if (!('tensileStrength' in material.law))
        yield finding([...path, 'law'], 'this method has cracks that open, and no slip bands', OTHER);
    }
  }
}

export function* checkPlane(plane: { point: number[]; normal: number[] }, dimension: number, path: KeyPath): Findings {
  if (plane.normal.every((component) => component === 0))
    yield finding([...path, 'normal'], 'has no length', 'Give a direction');
  for (const key of ['point', 'normal'] as const)
    if (dimension === 2 && plane[key][2]) yield finding([...path, key], ...NO_Z);
}
