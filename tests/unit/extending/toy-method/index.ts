import { defineMethod } from '../../../../src-solver/methods/method';
import { smearedLaw } from '../../../../src-solver/model/conversion/laws';
import { onMesh } from '../../../../src-solver/model/conversion/specimen-steps';
import { finding } from '../../../../src-solver/schema/findings';
import { thicknessOf } from '../../../../src-solver/schema/specimen';
import { parameters } from './parameters';

export const toyMethod = defineMethod({
  parameters,
  *check(project, { grooveDepth }) {
    if (grooveDepth >= thicknessOf(project))
      yield finding(['method', 'grooveDepth'], 'leaves nothing of the specimen', 'Lower it');
  },
  recipe: {
    law: smearedLaw,
    convert: (conversion) => onMesh(conversion, () => 'tri3'),
    answers: { joint: [0, 'A groove is a known joint.'] },
  },
  references: ['The manual of grooved toys'],
  load: () => import('./solver'),
});
