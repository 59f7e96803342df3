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

/** The work of averaging grows with the square of this, and a wider band only adds to the peak. */
const ELEMENTS_PER_RADIUS = 2;
/** As a fraction of the characteristic length. */
const WIDEST_RADIUS = 1 / 40;
/** In radii. A split cuts a polygon into about six, so those that are nearly small enough are spared. */
const LARGEST_POLYGON = 0.6;

const radiusFor = (concrete: Concrete, elementSize: number): number =>
  rounded(Math.min(ELEMENTS_PER_RADIUS * elementSize, WIDEST_RADIUS * characteristicLength(concrete)));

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
      const radii = [...concretes]
        .filter(([name]) => conversion.homogenised.has(name) || !suits(project.materials[name]))
        .map(([, concrete]) => radiusFor(concrete, finestSize));
      if (radii.every((radius) => radius >= rounded(ELEMENTS_PER_RADIUS * finestSize))) return;
      const size = rounded(LARGEST_POLYGON * Math.min(...radii));
      const note = `Polygons split by themselves where it cracks, down to ${showQuantity(size, 'length', project.units)}.`;
      conversion.set('method.adaptivity', { size }, note);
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
