import type { Concrete } from '../../materials/material';
import type { Material } from '../../materials/registry';
import { isElastic } from '../../materials/traits';
import { rounded, showQuantity } from '../../model/conversion/conversion';
import { smeared, characteristicLength } from '../../model/conversion/laws';
import { linearElements, onMesh } from '../../model/conversion/specimen-steps';
import { usedMaterials } from '../../model/material-rules';
import type { ProjectCore } from '../../model/project-core';
import { finding, type Findings } from '../../schema/findings';
import { dimensionOf } from '../../schema/specimen';
import { defineMethod } from '../method';
import { parameters } from './parameters';

/** The averaging radius is at most this fraction of the characteristic length, and else three elements. */
const WIDEST_RADIUS = 1 / 40;

const radiusFor = (concrete: Concrete, elementSize: number): number =>
  rounded(Math.min(3 * elementSize, WIDEST_RADIUS * characteristicLength(concrete)));

const suits = (material: Material): boolean =>
  material.type === 'isotropic-damage' &&
  material.regularization.type === 'nonlocal' &&
  material.regularization.averaged !== 'displacement';

function* checkMaterials(project: ProjectCore): Findings {
  for (const [name, material] of usedMaterials(project)) {
    if (isElastic(material)) continue;
    const remedy = 'Use isotropic-damage with a nonlocal average of strains, or the method finite-elements';
    if (material.type !== 'isotropic-damage')
      yield finding(['materials', name, 'type'], `polygons do not take ${material.type}`, remedy);
    else if (material.regularization.type !== 'nonlocal' || material.regularization.averaged === 'displacement')
      yield finding(['materials', name, 'regularization'], 'polygons do not take this', remedy);
  }
}

export const polygons = defineMethod({
  parameters,
  *check(project) {
    if (dimensionOf(project) === 3)
      yield finding(['space', 'type'], 'polygons are plane', 'Use finite-elements for a solid');
    yield* checkMaterials(project);
  },
  recipe: {
    convert(conversion) {
      onMesh(conversion, linearElements);
      const { concretes, project, finestSize } = conversion;
      const isTooCoarse = ([name, concrete]: [string, Concrete]): boolean =>
        (conversion.homogenised.has(name) || !suits(project.materials[name])) &&
        radiusFor(concrete, finestSize) < rounded(3 * finestSize);
      if ([...concretes].some(isTooCoarse))
        conversion.set('method.adaptivity', {}, 'Polygons split by themselves, to a third of the radius.');
    },
    law: {
      suits,
      canCrush: true,
      derive(concrete, { elementSize, units }) {
        const radius = radiusFor(concrete, elementSize);
        return [
          smeared(concrete, { type: 'nonlocal', radius }),
          `nonlocal damage with a radius of ${showQuantity(radius, 'length', units)}, calibrated to dissipate Gf`,
        ];
      },
    },
  },
  references: [
    'H. D. Huynh, S. Natarajan, H. Nguyen-Xuan and X. Zhuang, Polytopal composite finite elements for modeling concrete fracture based on nonlocal damage models, 2020, doi:10.1007/s00466-020-01898-y',
  ],
  load: () => import('./solver'),
});
