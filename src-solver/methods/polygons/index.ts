import { isElastic } from '../../materials/traits';
import { rounded } from '../../model/conversion/conversion';
import { smeared, characteristicLength } from '../../model/conversion/material-steps';
import { linearElements, onMesh } from '../../model/conversion/specimen-steps';
import { usedMaterials } from '../../model/material-rules';
import type { ProjectCore } from '../../model/project-core';
import { finding, type Findings } from '../../schema/findings';
import { dimensionOf } from '../../schema/specimen';
import { defineMethod } from '../method';
import { parameters } from './parameters';

/** The averaging radius is at most this fraction of the characteristic length, and else three elements. */
const WIDEST_RADIUS = 1 / 40;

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
      conversion.deriveMaterials(
        (material) =>
          material.type === 'isotropic-damage' &&
          material.regularization.type === 'nonlocal' &&
          material.regularization.averaged !== 'displacement',
        (concrete) => {
          const resolved = 3 * conversion.finestSize;
          const radius = rounded(Math.min(resolved, WIDEST_RADIUS * characteristicLength(concrete)));
          if (radius < rounded(resolved))
            conversion.set('method.adaptivity', {}, 'Polygons split by themselves, to a third of the radius.');
          return [
            smeared(concrete, { type: 'nonlocal', radius }),
            `nonlocal damage with a radius of ${conversion.show(radius, 'length')}, calibrated to dissipate Gf`,
          ];
        },
      );
    },
  },
  references: [
    'H. D. Huynh, S. Natarajan, H. Nguyen-Xuan and X. Zhuang, Polytopal composite finite elements for modeling concrete fracture based on nonlocal damage models, 2020, doi:10.1007/s00466-020-01898-y',
  ],
  load: () => import('./solver'),
});
