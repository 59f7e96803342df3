import { isCuttable } from '../../materials/traits';
import { cohesiveLaw } from '../../model/conversion/laws';
import { onMesh } from '../../model/conversion/specimen-steps';
import { checkPlane, checkScope } from '../../model/cut/rules';
import { usedMaterials } from '../../model/material-rules';
import { finding } from '../../schema/findings';
import { dimensionOf } from '../../schema/specimen';
import { defineMethod } from '../method';
import { parameters } from './parameters';

export const phantomNodes = defineMethod({
  parameters,
  laterMeshes: 'divided',
  isFiniteStrain: true,
  *check(project, { point = [], normal }) {
    if (dimensionOf(project) === 2)
      yield finding(['space', 'type'], 'this method is for solids', 'Make the space solid, or use shifted-fracture');
    yield* checkScope(project, { solids: true, plasticity: false });
    yield* checkPlane({ point, normal }, 3, ['method']);
    for (const [name, material] of usedMaterials(project)) {
      if (isCuttable(material) && material.law.type === 'tensile')
        yield finding(
          ['materials', name, 'law', 'type'],
          'this method cannot turn a permanent jump with the crack',
          'Use exponential, piecewise-linear or equivalent-opening',
        );
    }
    if (project.platens?.some(({ rotates }) => rotates))
      yield finding(
        ['platens'],
        'a platen turns by small angles only, and this method by large ones',
        'Keep it from rotating',
      );
  },
  recipe: {
    law: cohesiveLaw,
    standsApart: true,
    convert(conversion) {
      onMesh(conversion);
      conversion.notes.push('The crack keeps to one plane: set its point and normal.');
    },
  },
  references: [
    'J. Mergheim, E. Kuhl and P. Steinmann, Towards the algorithmic treatment of 3D strong discontinuities, Communications in Numerical Methods in Engineering, online 2006',
  ],
  load: () => import('./solver'),
});
